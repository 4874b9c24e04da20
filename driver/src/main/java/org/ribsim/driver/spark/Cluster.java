package org.ribsim.driver.spark;

import java.io.File;
import java.net.URL;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.ribsim.analysis.jackknife.SqlJackknife;
import org.ribsim.kernel.model.Refusal;
import org.slf4j.LoggerFactory;

/** One Spark application, which starts when it is first needed and serves any number of runs. */
public final class Cluster implements AutoCloseable {
  private static final String MASTERS =
      "local(\\[([1-9]\\d{0,3}|\\*)(, *\\d+)?])?|local-cluster\\[ *\\d+ *, *\\d+ *, *\\d+ *]"
          + "|yarn|(spark|k8s)://.+";
  private static final long FIRST_JOB_SECONDS = 5;
  private static final String INTERRUPT_TASKS = "spark.job.interruptOnCancel";

  private final FutureTask<SparkSession> starting;
  private final FutureTask<SqlJackknife> preparing = new FutureTask<>(this::prepareJackknife);
  private final FutureTask<Long> warming = new FutureTask<>(() -> firstJob(context()));
  private boolean requested;
  private volatile boolean firstJobBegun;
  private volatile @Nullable TaskWidth widest;
  private final Supplier<SparkConf> settings;
  private volatile @Nullable Runnable stop;

  private Cluster(SparkSession session) {
    settings = () -> session.sparkContext().getConf();
    starting = new FutureTask<>(() -> session);
  }

  private Cluster(@Nullable String master, boolean anySql) {
    // The caller may now use Hadoop, whose log is part of that core.
    Preload.awaitCore();
    settings = () -> settings(master, anySql);
    starting = new FutureTask<>(this::open);
  }

  /** The caller's own application, which {@link #close} leaves running. */
  public static Cluster of(SparkSession session) {
    SparkConf conf = session.sparkContext().getConf();
    if (conf.getBoolean("spark.kryo.registrationRequired", false)
        && !conf.get("spark.kryo.registrator", "").contains(KryoClasses.class.getName())) {
      throw new Refusal(
          "this session requires Kryo registration; add %s to spark.kryo.registrator"
              .formatted(KryoClasses.class.getName()));
    }
    return new Cluster(session);
  }

  /** An application on the master; without one, on spark-submit's, or else on all local cores. */
  public static Cluster at(@Nullable String master) {
    return new Cluster(checked(master), false);
  }

  /** As {@link #at}, for the user's own SQL, whose classes nobody can register beforehand. */
  public static Cluster forQueries(@Nullable String master) {
    return new Cluster(checked(master), true);
  }

  private static @Nullable String checked(@Nullable String master) {
    if (master != null && !master.matches(MASTERS)) {
      throw new Refusal(
          "--master '%s' is no Spark master; give one such as local[4] or spark://host:7077"
              .formatted(master));
    }
    return master;
  }

  /** Begins to start Spark and then its SQL, and returns at once. */
  synchronized void start() {
    if (!requested) {
      requested = true;
      inBackground(() -> List.of(starting, preparing).forEach(FutureTask::run));
    }
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "ribsim-start");
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits until Spark runs. */
  public SparkSession session() {
    if (!requested()) {
      starting.run();
    }
    return await(starting);
  }

  private synchronized boolean requested() {
    return requested;
  }

  private SqlJackknife prepareJackknife() {
    SqlJackknife jackknife = new SqlJackknife(session());
    jackknife.prepare();
    return jackknife;
  }

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(session().sparkContext());
  }

  /** The threads that can run at once. It follows executors as they come and go. */
  int cores() {
    return context().defaultParallelism();
  }

  /** The cores of each task in a stage of {@linkplain #run(int, Function) numbered parts}. */
  int taskCores() {
    return numberedWidth().cores();
  }

  /** Beside a caller's own jobs, a task might never find a whole executor free. */
  private TaskWidth numberedWidth() {
    if (stop == null || !Partitioning.needsWideTasks(cores())) {
      return TaskWidth.configured(session().sparkContext().conf());
    }
    if (widest == null) {
      widest = TaskWidth.widest(context());
    }
    return widest;
  }

  SqlJackknife jackknife() {
    start();
    return await(preparing);
  }

  /** Starts a stage that gives each input a core. A task takes as many inputs as it has cores. */
  <I, O> Future<List<O>> submit(List<I> inputs, Function<I, O> task) {
    return submit(inputs, task, TaskWidth.configured(session().sparkContext().conf()));
  }

  private <I, O> Future<List<O>> submit(List<I> inputs, Function<I, O> task, TaskWidth width) {
    JavaSparkContext context = context();
    String before = context.getLocalProperty(INTERRUPT_TASKS);
    context.setLocalProperty(INTERRUPT_TASKS, "true");
    try {
      JavaRDD<I> shares = context.parallelize(inputs, 1 + (inputs.size() - 1) / width.cores());
      return width.applyTo(shares.mapPartitions(new TaskThreads<>(task))).collectAsync();
    } finally {
      context.setLocalProperty(INTERRUPT_TASKS, before);
    }
  }

  /** Runs a stage to its end, or cancels it if this thread is interrupted. */
  <I, O> List<O> run(List<I> inputs, Function<I, O> task) {
    return finish(submit(inputs, task));
  }

  /**
   * As {@link #run(List, Function)}, for parts of about equal length that need only their number.
   * On a large cluster, each task takes a whole executor.
   */
  <O> List<O> run(int parts, Function<Integer, O> task) {
    return finish(submit(IntStream.range(0, parts).boxed().toList(), task, numberedWidth()));
  }

  private static <O> List<O> finish(Future<List<O>> stage) {
    try {
      return await(stage);
    } catch (Interrupted e) {
      stage.cancel(true);
      throw e;
    }
  }

  /** Whether Spark has started, so that asking for it would not wait. */
  boolean isUp() {
    return starting.isDone() || !requested();
  }

  /**
   * Waits until Spark has run a job. The first takes a second, which a short time limit cannot
   * spare.
   */
  public void awaitUp() {
    session();
    if (!warming.isDone()) {
      firstJobBegun = true;
      inBackground(warming);
    }
    await(warming);
  }

  private static long firstJob(JavaSparkContext context) {
    return context.parallelize(List.of("ready"), 1).count();
  }

  static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw new Interrupted();
    } catch (ExecutionException e) {
      throw SparkFailure.unwrap(e);
    }
  }

  /** Starts only the context, which the application's other clusters then find running. */
  void register() {
    FutureTask<SparkContext> context = new FutureTask<>(() -> startContext(settings.get()));
    context.run();
    stop = await(context)::stop;
  }

  private SparkSession open() {
    Preload.begin();
    Preload.awaitCore();
    SparkConf settings = this.settings.get();
    startContext(settings);
    Preload.awaitSql();
    boolean first = SparkSession.getDefaultSession().isEmpty();
    SparkSession session = SparkSession.builder().config(settings).getOrCreate();
    stop = first ? session::stop : null;
    JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
    if (!context.isLocal()) {
      LoggerFactory.getLogger(Cluster.class).info("application {}", context.sc().applicationId());
      // Waiting here for an executor keeps its launch out of the first point's time limit.
      firstJob(context);
    }
    return session;
  }

  /** Spark's {@code getOrCreate} would hold a lock all along, which the preloading of SQL needs. */
  private static synchronized SparkContext startContext(SparkConf settings) {
    return SparkEnv.get() == null ? new SparkContext(settings) : SparkContext.getOrCreate(settings);
  }

  private static SparkConf settings(@Nullable String given, boolean anySql) {
    SparkConf conf = new SparkConf();
    boolean submitted = conf.contains("spark.submit.deployMode");
    String master = given != null ? given : conf.get("spark.master", "local[*]");
    conf.setMaster(master)
        .setIfMissing("spark.app.name", "ribsim")
        .setIfMissing("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        // A site's own registrations are for other jobs, whose classes may not even be here.
        .set("spark.kryo.registrator", KryoClasses.class.getName())
        .set("spark.kryo.classesToRegister", "")
        .set("spark.kryo.registrationRequired", Boolean.toString(!anySql))
        .setIfMissing("spark.kryoserializer.buffer.max", "1g")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        .setIfMissing(
            "spark.sql.warehouse.dir",
            new File(System.getProperty("java.io.tmpdir")).toURI().toString());
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
    }
    if (!submitted || master.startsWith("local")) {
      conf.setIfMissing("spark.ui.enabled", "false");
    }
    if (!submitted && !master.matches("local(\\[.*)?")) {
      URL code = Cluster.class.getProtectionDomain().getCodeSource().getLocation();
      if (code.getPath().endsWith(".jar")) {
        conf.setIfMissing("spark.jars", code.toString());
      }
    }
    return conf;
  }

  /** Stopping Spark under a running task would log errors. */
  private void finishFirstJob() {
    if (firstJobBegun) {
      CompletableFuture.runAsync(() -> await(warming), Cluster::inBackground)
          .orTimeout(FIRST_JOB_SECONDS, TimeUnit.SECONDS)
          .exceptionally(needlessNow -> null)
          .join();
    }
  }

  /** Stops Spark, if this object started it. An interrupt does not cut that short. */
  @Override
  public void close() {
    Runnable owned = stop;
    if (owned != null) {
      finishFirstJob();
      CompletableFuture.runAsync(owned, task -> new Thread(task, "ribsim-stop").start()).join();
    }
  }
}
