package org.ribsim.benchmarks.scaling;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.ribsim.benchmarks.scaling.Recording.RecordedStage;
import org.ribsim.benchmarks.scaling.Recording.RecordedTask;

/** Records the tasks of a local Spark, and the CPU time of each of the driver's threads. */
final class Recorder extends SparkListener {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final String LAUNCHING = "dispatcher.*";
  private static final String DECODING = "task-result-getter.*";
  private static final String RECEIVING = "dag-scheduler.*";
  private static final String EXECUTOR = "Executor task.*";

  /** These run beside the work, and nothing waits for them. */
  private static final String BESIDE =
      "(spark-listener|recorder|Spark Context Cleaner|block-manager|.*heartbeat).*";

  /** A thread's time is lost when it ends, so it is read this often. */
  private static final long POLL_MILLIS = 20;

  private record Usage(String thread, long firstNanos, long lastNanos) {}

  private final Map<Integer, Map<Integer, RecordedTask>> stages = new TreeMap<>();
  private final Map<Long, Usage> usages = new HashMap<>();

  /** The driver's own time so far, while it waited for each stage. */
  private final List<Double> driverSoFar = new ArrayList<>();

  private long broadcastBytes;

  private Recorder() {}

  static Recording of(SparkContext context, Runnable run) throws TimeoutException {
    Recorder recorder = new Recorder();
    context.listenerBus().waitUntilEmpty();
    context.addSparkListener(recorder);
    recorder.poll(true);
    Timer timer = new Timer("recorder", true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            recorder.poll(false);
          }
        },
        POLL_MILLIS,
        POLL_MILLIS);
    run.run();
    timer.cancel();
    recorder.poll(false);
    context.listenerBus().waitUntilEmpty();
    context.removeSparkListener(recorder);
    return recorder.recording();
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
    if (!stages.containsKey(end.stageId())) {
      poll(false);
      driverSoFar.add(driverSeconds());
    }
    TaskMetrics task = end.taskMetrics();
    RecordedTask cost =
        new RecordedTask(
            1e-9 * (double) (task.executorCpuTime() + task.executorDeserializeCpuTime()),
            1e-3 * (double) (task.executorRunTime() + task.executorDeserializeTime()),
            task.resultSize());
    stages.computeIfAbsent(end.stageId(), id -> new TreeMap<>()).put(end.taskInfo().index(), cost);
  }

  @Override
  public synchronized void onBlockUpdated(SparkListenerBlockUpdated update) {
    // The pieces are what travels. The driver also keeps the value itself, under the bare name.
    if (update.blockUpdatedInfo().blockId().name().matches("broadcast_\\d+_piece.*")
        && update.blockUpdatedInfo().storageLevel().isValid()) {
      broadcastBytes += update.blockUpdatedInfo().memSize();
    }
  }

  private synchronized void poll(boolean first) {
    for (long id : THREADS.getAllThreadIds()) {
      long nanos = THREADS.getThreadCpuTime(id);
      Usage known = usages.get(id);
      ThreadInfo info = known == null ? THREADS.getThreadInfo(id) : null;
      if (nanos >= 0 && known != null) {
        usages.put(id, new Usage(known.thread(), known.firstNanos(), nanos));
      } else if (nanos >= 0 && info != null) {
        usages.put(id, new Usage(info.getThreadName(), first ? nanos : 0, nanos));
      }
    }
  }

  private synchronized Recording recording() {
    driverSoFar.add(driverSeconds());
    int count = stages.values().stream().mapToInt(Map::size).sum();
    double measured =
        stages.values().stream()
            .flatMap(tasks -> tasks.values().stream())
            .mapToDouble(RecordedTask::seconds)
            .sum();
    // Spark's metrics leave out some of what an executor does around each task.
    double extra = Math.max(0, seconds(EXECUTOR) - measured) / count;
    List<RecordedStage> all = new ArrayList<>();
    for (Map<Integer, RecordedTask> tasks : stages.values()) {
      all.add(
          new RecordedStage(
              tasks.values().stream().map(task -> task.plus(extra)).toList(),
              driverSoFar.get(all.size() + 1) - driverSoFar.get(all.size())));
    }
    return new Recording(
        driverSoFar.get(0),
        all,
        seconds(LAUNCHING) / count,
        seconds(DECODING) / count,
        seconds(RECEIVING) / count,
        broadcastBytes);
  }

  private double driverSeconds() {
    return seconds(".*")
        - seconds(String.join("|", LAUNCHING, DECODING, RECEIVING, EXECUTOR, BESIDE));
  }

  private double seconds(String threads) {
    return 1e-9
        * usages.values().stream()
            .filter(usage -> usage.thread().matches(threads))
            .mapToDouble(usage -> (double) (usage.lastNanos() - usage.firstNanos()))
            .sum();
  }
}
