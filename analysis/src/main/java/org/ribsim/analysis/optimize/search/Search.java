package org.ribsim.analysis.optimize.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/**
 * One search in progress: it runs the simulations and records the path.
 *
 * <p>Every simulation has a name, which fixes its random streams, and its numbers go into a journal
 * under that name. No decision reads a clock. So a search that is given an earlier journal retraces
 * the same path without simulating, and goes on as if it had never stopped.
 */
public final class Search {
  /** The most jobs between two chances to store the journal. */
  private static final int BATCH = 256;

  /** A job that is built only if the journal lacks its name. */
  public record JobRequest(String name, Choice choice, Supplier<Job> job) {}

  private final Problem problem;
  private final Options options;
  private final Workers workers;
  private final Deadline deadline;
  private final Map<String, double[]> journal;
  private final Consumer<Search> observer;
  private final List<Visit> path = new ArrayList<>();
  private final Map<Choice, Integer> lastVisit = new HashMap<>();
  private Choice incumbent;
  private String phase = "start";
  private int step;
  private long events;
  private int recalled;

  /**
   * Prepares a search.
   *
   * @param journal what an earlier search of the same problem found; this one adds to it
   * @param observer is called after each batch of simulations
   */
  public Search(
      Problem problem,
      Options options,
      Workers workers,
      Deadline deadline,
      Map<String, double[]> journal,
      Consumer<Search> observer) {
    this.problem = problem;
    this.options = options;
    this.workers = workers;
    this.deadline = deadline;
    this.journal = journal;
    this.observer = observer;
    incumbent = problem.start();
  }

  /** A search on the calling thread, with no time limit and nothing to resume. */
  public static Search local(Problem problem, Options options) {
    return new Search(problem, options, Workers.SERIAL, Deadline.NEVER, new HashMap<>(), s -> {});
  }

  /** Begins the next step. */
  public void begin(String nextPhase) {
    step++;
    phase = nextPhase;
  }

  /** A name for a simulation of this step, which the detail tells from the step's others. */
  public String name(Choice choice, String detail) {
    return step + ":" + digest(choice + detail);
  }

  /** A short name for a long text. */
  public static String digest(String text) {
    StreamKey key = StreamKey.of(0).child(text);
    return Long.toHexString(key.high()) + Long.toHexString(key.low());
  }

  /** A stream for this step's own random decisions. */
  public StreamKey stream(String purpose) {
    return StreamKey.of(options.seed()).child("optimize").child(step).child(purpose);
  }

  /**
   * The yields, from the journal where it has them. Those carry no trace.
   *
   * @throws Deadline.Passed if time runs out; the jobs that ended are in the journal
   */
  public List<Job.Yield> run(List<JobRequest> requests) {
    List<JobRequest> missing =
        requests.stream().filter(r -> !journal.containsKey(r.name())).toList();
    Map<String, Job.Yield> fresh = new HashMap<>();
    for (int from = 0; from < missing.size(); from += BATCH) {
      fresh.putAll(repeat(missing.subList(from, Math.min(missing.size(), from + BATCH))));
    }
    recalled += requests.size() - missing.size();
    List<Job.Yield> yields = new ArrayList<>();
    for (JobRequest request : requests) {
      double[] numbers = Objects.requireNonNull(journal.get(request.name()));
      events += (long) numbers[0];
      yields.add(fresh.getOrDefault(request.name(), new Job.Yield(numbers, null)));
    }
    return yields;
  }

  /** Runs the jobs, journal or not, and does not count their events. The yields are by name. */
  public Map<String, Job.Yield> repeat(List<JobRequest> requests) {
    Map<String, Job.Yield> yields = new HashMap<>();
    if (requests.isEmpty()) {
      return yields;
    }
    deadline.check();
    StreamKey root = StreamKey.of(options.seed()).child("optimize");
    List<Job.Receipt> receipts =
        workers.run(
            requests.stream()
                .map(r -> new Job.Order(r.job().get(), root.child(r.name()), deadline))
                .toList());
    boolean late = false;
    for (int i = 0; i < requests.size(); i++) {
      Job.Receipt receipt = receipts.get(i);
      if (receipt.refusal() != null) {
        throw problem.refusedAt(requests.get(i).choice(), receipt.refusal());
      } else if (receipt.result() == null) {
        late = true;
      } else {
        yields.put(requests.get(i).name(), receipt.result());
        journal.put(requests.get(i).name(), receipt.result().numbers());
      }
    }
    observer.accept(this);
    if (late) {
      // An executor's clock may be ahead of this one.
      new Deadline(0).check();
    }
    return yields;
  }

  /** The journal, in which a search may also keep what it derives from simulations. */
  public Map<String, double[]> journal() {
    return journal;
  }

  /** Adds a point to the path. */
  public void visit(
      Choice choice, double cost, double error, double ratio, Visit.Provenance source) {
    lastVisit.put(choice, path.size());
    path.add(new Visit(step, phase, choice, cost, error, ratio, source, false));
  }

  /** Moves to a visited point, which is then the answer if time runs out. */
  public void accept(Choice choice) {
    int index = Objects.requireNonNull(lastVisit.get(choice));
    path.set(index, path.get(index).asAccepted());
    incumbent = choice;
  }

  public Choice incumbent() {
    return incumbent;
  }

  public List<Visit> path() {
    return Collections.unmodifiableList(path);
  }

  public Problem problem() {
    return problem;
  }

  public Options options() {
    return options;
  }

  public Deadline deadline() {
    return deadline;
  }

  public int step() {
    return step;
  }

  public String phase() {
    return phase;
  }

  /** The events of all simulations so far, recalled or run. */
  public long events() {
    return events;
  }

  /** The number of simulations that came from the journal. */
  public int recalled() {
    return recalled;
  }
}
