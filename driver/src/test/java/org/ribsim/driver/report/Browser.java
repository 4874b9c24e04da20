package org.ribsim.driver.report;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium with one tab, driven over the DevTools protocol on loopback. */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int PATIENCE_SECONDS = 120;
  private static final Pattern LISTENING = Pattern.compile("DevTools listening on (\\S+)\n");

  private final Process process;
  private final Map<Integer, CompletableFuture<JsonNode>> replies = new ConcurrentHashMap<>();
  private final List<String> complaints = new CopyOnWriteArrayList<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private final WebSocket socket;
  private volatile CompletableFuture<Void> loaded = new CompletableFuture<>();
  private String session;
  private int lastId;

  /** What RIBSIM_BROWSER names, or else Chromium or Chrome on the PATH. */
  static Optional<Path> find() {
    String named = System.getenv("RIBSIM_BROWSER");
    String[] directories = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
    return (named == null
            ? Stream.of("chromium", "chromium-browser", "google-chrome")
            : Stream.of(named))
        .flatMap(name -> Stream.of(directories).map(directory -> Path.of(directory).resolve(name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Browser(Path executable, Path scratch) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                executable.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                // A request is still reported, but goes nowhere.
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--remote-debugging-port=0",
                "--window-size=1360,900",
                "--hide-scrollbars",
                "--user-data-dir=" + scratch.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    Path log = scratch.resolve("browser.log");
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      WebSocket.Builder builder = HttpClient.newHttpClient().newWebSocketBuilder();
      socket = await(builder.buildAsync(address(log), new Messages()));
      String tab =
          call("Target.createTarget", Map.of("url", "about:blank")).get("targetId").asText();
      Map<String, Object> attach = Map.of("targetId", tab, "flatten", true);
      session = call("Target.attachToTarget", attach).get("sessionId").asText();
      for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
        call(domain + ".enable", Map.of());
      }
    } catch (IOException | InterruptedException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private URI address(Path log) throws IOException, InterruptedException {
    for (int waited = 0; waited < 20 * PATIENCE_SECONDS && process.isAlive(); waited++) {
      Matcher listening = LISTENING.matcher(Files.readString(log));
      if (listening.find()) {
        return URI.create(listening.group(1));
      }
      Thread.sleep(50);
    }
    throw new IOException("the browser did not start: " + Files.readString(log));
  }

  /** Loads a file, and forgets the complaints and requests of earlier pages. */
  void open(Path file) {
    complaints.clear();
    requests.clear();
    loaded = new CompletableFuture<>();
    call("Page.navigate", Map.of("url", file.toUri().toString()));
    await(loaded);
  }

  void reload() {
    loaded = new CompletableFuture<>();
    call("Page.reload", Map.of());
    await(loaded);
  }

  /** Console errors and warnings, uncaught exceptions, and whatever the browser refused. */
  List<String> complaints() {
    return List.copyOf(complaints);
  }

  /** The addresses that the page asked for, apart from its own. */
  List<String> requests() {
    String own = evaluate("location.href.split('#')[0]").asText();
    return requests.stream().filter(url -> !url.equals(own) && !url.startsWith("data:")).toList();
  }

  /** Runs a script in the page, and waits for its value. */
  JsonNode evaluate(String script) {
    JsonNode reply =
        call(
            "Runtime.evaluate",
            Map.of("expression", script, "awaitPromise", true, "returnByValue", true));
    if (reply.has("exceptionDetails")) {
      throw new AssertionError(script + " threw " + reply.at("/result/description").asText());
    }
    return reply.at("/result/value");
  }

  JsonNode call(String method, Map<String, ?> parameters) {
    int id = ++lastId;
    CompletableFuture<JsonNode> reply = new CompletableFuture<>();
    replies.put(id, reply);
    var message = JSON.createObjectNode().put("id", id).put("method", method);
    message.set("params", JSON.valueToTree(parameters));
    if (session != null) {
      message.put("sessionId", session);
    }
    await(socket.sendText(message.toString(), true));
    JsonNode answer = await(reply);
    if (answer.has("error")) {
      throw new IllegalStateException(method + ": " + answer.get("error"));
    }
    return answer.get("result");
  }

  private static <T> T await(CompletableFuture<T> future) {
    return future.orTimeout(PATIENCE_SECONDS, SECONDS).join();
  }

  private void receive(JsonNode message) {
    JsonNode details = message.path("params");
    switch (message.path("method").asText()) {
      case "" -> replies.remove(message.get("id").asInt()).complete(message);
      case "Page.loadEventFired" -> loaded.complete(null);
      case "Network.requestWillBeSent" -> requests.add(details.at("/request/url").asText());
      case "Runtime.exceptionThrown", "Runtime.consoleAPICalled" ->
          complaints.add(details.toString());
      case "Log.entryAdded" -> {
        if (details.at("/entry/level").asText().matches("error|warning")) {
          complaints.add(details.at("/entry/text").asText());
        }
      }
      default -> {}
    }
  }

  /** Joins the fragments of each message. */
  private final class Messages implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public CompletionStage<?> onText(WebSocket source, CharSequence fragment, boolean last) {
      text.append(fragment);
      if (last) {
        try {
          receive(JSON.readTree(text.toString()));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        text.setLength(0);
      }
      source.request(1);
      return null;
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    // Asked to end, the browser removes its own temporary files.
    process.destroy();
    process.onExit().completeOnTimeout(process, 20, SECONDS).join();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
