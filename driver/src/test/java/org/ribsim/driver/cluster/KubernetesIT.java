package org.ribsim.driver.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ribsim.driver.store.StoreReader;
import org.ribsim.driver.study.Links;

/**
 * The script against a real API server on loopback. There is no kubelet, so the test plays its
 * part: it runs the driver's command as Spark's image would, and reports how the pod ended.
 */
@Tag("cluster")
class KubernetesIT {
  private static final Pattern POD = Pattern.compile("ribsim: submitted (\\S+-driver)\n");
  private static final List<Launch> SERVERS = new ArrayList<>();

  @TempDir static Path directory;
  private static Map<String, String> environment;
  private static Path kubectl;
  private static Path home;
  private static String url;

  @BeforeAll
  static void start() throws Exception {
    Path etcd = Installation.program(directory, "etcd", "etcd=3.4.16");
    Path server = Installation.program(directory, "kube-apiserver", "kubernetes-server=1.34.3");
    kubectl = Installation.program(directory, "kubectl", "kubernetes-client=1.34.3");
    String data = "http://127.0.0.1:" + Installation.freePort();
    String peers = "http://127.0.0.1:" + Installation.freePort();
    SERVERS.add(
        Launch.of(
            directory,
            etcd,
            "--listen-client-urls=" + data,
            "--advertise-client-urls=" + data,
            "--listen-peer-urls=" + peers,
            "--initial-advertise-peer-urls=" + peers,
            "--initial-cluster=default=" + peers));
    byte[] key = KeyPairGenerator.getInstance("RSA").generateKeyPair().getPrivate().getEncoded();
    Files.writeString(
        directory.resolve("key.pem"),
        "-----BEGIN PRIVATE KEY-----\n%s\n-----END PRIVATE KEY-----\n"
            .formatted(Base64.getMimeEncoder().encodeToString(key)));
    Files.writeString(directory.resolve("tokens.csv"), "made-up,tester,1,system:masters\n");
    int port = Installation.freePort();
    url = "https://127.0.0.1:" + port;
    Launch api =
        Launch.of(
            directory,
            server,
            "--etcd-servers=" + data,
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            "--secure-port=" + port,
            "--cert-dir=certificates",
            "--token-auth-file=tokens.csv",
            "--service-account-key-file=key.pem",
            "--service-account-signing-key-file=key.pem",
            "--service-account-issuer=" + url,
            "--service-cluster-ip-range=10.0.0.0/24",
            "--disable-admission-plugins=ServiceAccount",
            "--watch-cache=false",
            "--endpoint-reconciler-type=none");
    SERVERS.add(0, api);
    Path config =
        Files.writeString(
            directory.resolve("kubeconfig"),
            """
            apiVersion: v1
            kind: Config
            clusters: [{name: here, cluster: {server: "%s", insecure-skip-tls-verify: true}}]
            users: [{name: tester, user: {token: made-up}}]
            contexts: [{name: test, context: {cluster: here, user: tester, namespace: default}}]
            current-context: test
            """
                .formatted(url));
    home = Installation.sparkWithManagers(directory);
    environment =
        Map.of(
            "KUBECONFIG", config.toString(),
            "KUBECACHEDIR", directory.resolve("cache").toString(),
            "SPARK_HOME", home.toString());
    api.await(() -> Installation.listens(port));
    api.await(
        () ->
            Launch.of(directory, environment, kubectl, "get", "namespace/default")
                    .process()
                    .onExit()
                    .join()
                    .exitValue()
                == 0);
  }

  @AfterAll
  static void stop() {
    SERVERS.forEach(Launch::close);
  }

  @Test
  void thePodsCommandFindsItsInputsAndTheScriptSucceeds() throws Exception {
    Path out = directory.resolve("volume/out");
    try (Launch script = submit(out)) {
      String pod = podOf(script);
      runDriver(pod).expect(0);
      end(pod, "Succeeded", 0);
      script.expect(0);
    }
    assertThat(StoreReader.open(out.toString()).read("estimates"))
        .extracting(row -> row.text("scenario"))
        .containsExactly("my net");
  }

  @Test
  void aFailedPodFailsTheScriptWithItsCode() throws Exception {
    try (Launch script = submit(directory.resolve("volume/failed"))) {
      String pod = podOf(script);
      end(pod, "Failed", 2);
      assertThat(script.expect(2).err()).contains("kubectl logs " + pod);
    }
  }

  private static Launch submit(Path out) throws Exception {
    Path scenario = Files.writeString(directory.resolve("my net.yaml"), Links.text(8, ""));
    String volume = "spark.kubernetes.driver.volumes.hostPath.results.";
    return Launch.of(
        directory,
        environment,
        Launch.ROOT.resolve("submit-scripts/kubernetes"),
        "k8s://" + url,
        "spark-image",
        directory.resolve("uploads").toUri(),
        "--conf",
        volume + "mount.path=" + out.getParent(),
        "--conf",
        volume + "options.path=" + out.getParent(),
        "--",
        "exact",
        scenario,
        "--out=" + out);
  }

  private static String podOf(Launch script) throws InterruptedException {
    script.await(() -> POD.matcher(script.err()).find());
    Matcher name = POD.matcher(script.err());
    assertThat(name.find()).isTrue();
    return name.group(1);
  }

  /** What the entry point of Spark's image does with the arguments of a driver's pod. */
  private static Launch runDriver(String pod) throws Exception {
    String map = get("pod/" + pod, "{.spec.volumes[*].configMap.name}");
    kubectl("wait", "--for=create", "configmap/" + map);
    Path work = Files.createDirectory(directory.resolve(pod));
    Path properties =
        Files.writeString(
            directory.resolve("spark.properties"),
            get("configmap/" + map, "{.data.spark\\.properties}"));
    List<Object> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin/java"),
                "@" + Launch.ROOT.resolve("conf/jvm.options"),
                "-cp",
                home + "/jars/*",
                "org.apache.spark.deploy.SparkSubmit",
                "--deploy-mode=client"));
    get("pod/" + pod, "{range .spec.containers[0].args[*]}{@}{'\\n'}{end}")
        .lines()
        .skip(1)
        .forEach(word -> command.add(word.endsWith("spark.properties") ? properties : word));
    return Launch.of(work, environment, command.toArray());
  }

  private static void end(String pod, String phase, int code) throws InterruptedException {
    String status =
        """
        {"status": {"phase": "%s", "containerStatuses": [{"name": "spark-kubernetes-driver",
          "image": "spark-image", "imageID": "", "ready": false, "restartCount": 0,
          "state": {"terminated": {"exitCode": %d}}}]}}"""
            .formatted(phase, code);
    kubectl("patch", "pod/" + pod, "--subresource=status", "--type=merge", "--patch=" + status);
  }

  private static String get(String object, String path) throws InterruptedException {
    return kubectl("get", object, "--output=jsonpath=" + path);
  }

  private static String kubectl(String... arguments) throws InterruptedException {
    List<Object> command = new ArrayList<>(List.of(arguments));
    command.add(0, kubectl);
    return Launch.of(directory, environment, command.toArray()).expect(0).out();
  }
}
