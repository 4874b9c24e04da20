package org.ribsim.analysis.optimize.rsis;

import java.util.BitSet;
import java.util.Objects;
import org.ribsim.analysis.estimation.Estimation;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.optimize.search.Job;
import org.ribsim.analysis.result.Finding;
import org.ribsim.analysis.result.Status;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.kernel.method.trace.Trace;
import org.ribsim.kernel.method.trace.Tracer;
import org.ribsim.kernel.model.Model;
import org.ribsim.kernel.model.queue.QueueNetwork;
import org.ribsim.kernel.random.StreamKey;
import org.ribsim.kernel.sampling.Deadline;

/**
 * Estimates the penalty at one point, by the cheapest means that is accurate enough: a trace, then
 * ordinary simulation, which needs no guide to be trained, and then {@code auto}. Its numbers are
 * the events, the penalty, its standard error, and 1 if it came from a trace.
 *
 * @param weights the penalty of each row of the model
 * @param expected a guess of the penalty, which sets the first precision to try
 * @param keepsTrace whether the trace is worth returning
 */
record PenaltyJob(
    Model model,
    double[] weights,
    String method,
    Accuracy accuracy,
    double expected,
    boolean keepsTrace)
    implements Job {
  private static final double COARSEST = 0.1;
  private static final double COMMON_ERROR = 0.05;
  private static final long PLAIN_PILOT_EVENTS = 200_000;
  private static final double MOST_PLAIN_EVENTS = 1e7;
  private static final long MOST_EVENTS = 200_000_000;

  /** Losses that may hide in a run that shows none, since they come in bursts. */
  private static final double UNSEEN_LOSSES = 30;

  private record PenaltyEstimate(double value, double error) {}

  @Override
  public Yield run(StreamKey streams, Deadline deadline) {
    long spent = 0;
    if (Selector.prefersTraces(method, model)) {
      QueueNetwork network = model.as(QueueNetwork.class);
      Tracer tracer = new Tracer(network, streams.child("trace").open(), deadline);
      Trace trace = TracedPenalty.record(tracer, network, weights, accuracy);
      spent = tracer.ordinaryEvents() + tracer.lossyEvents();
      if (trace != null) {
        Trace.Reading reading = trace.read(network, weights);
        double[] numbers = {(double) spent, reading.value(), reading.error(), 1};
        return new Yield(numbers, keepsTrace ? trace : null);
      }
    }
    if (Selector.prefersPlainSums(method, model)) {
      Estimation plain =
          new Estimation(goal("mc", accuracy.slack() * accuracy.tolerance(), streams));
      double excess = advance(plain, PLAIN_PILOT_EVENTS, deadline);
      // Where losses are common, a guide would gain nothing however long the run.
      PenaltyEstimate pilot = penalty(plain);
      boolean common = pilot.error() < COMMON_ERROR * pilot.value();
      while (excess > 1.5
          && !plain.finished()
          && (double) plain.events() * (common ? 1 : excess * excess) < MOST_PLAIN_EVENTS) {
        excess = advance(plain, plain.events() + 1, deadline);
      }
      if (excess <= 1.5 || plain.finished() || common) {
        return yieldOf(plain, spent);
      }
      spent += plain.events();
    }
    Estimation first = new Estimation(goal(method, precision(expected), streams.child(1)));
    if (advance(first, MOST_EVENTS, deadline) <= 2 || !first.finished()) {
      return yieldOf(first, spent);
    }
    double precision = precision(penalty(first).value());
    Estimation second = new Estimation(goal(method, precision, streams.child(2)));
    advance(second, MOST_EVENTS, deadline);
    return yieldOf(second, spent + first.events());
  }

  private double precision(double penalty) {
    return penalty > 0 ? Math.min(COARSEST, accuracy.allowedError(penalty) / penalty) : COARSEST;
  }

  private Goal goal(String name, double precision, StreamKey streams) {
    BitSet wanted = new BitSet();
    for (int row = 0; row < weights.length; row++) {
      wanted.set(row, weights[row] > 0);
    }
    return new Goal(model, name, wanted, precision, streams);
  }

  /** Works up to a total of events, and returns the error over the allowed error. */
  private double advance(Estimation estimation, long events, Deadline deadline) {
    estimation.advance(events, deadline);
    deadline.check();
    PenaltyEstimate penalty = penalty(estimation);
    return penalty.error() == 0 ? 0 : penalty.error() / accuracy.allowedError(penalty.value());
  }

  /** Rows share samples, so their errors are added as if they were fully correlated. */
  private PenaltyEstimate penalty(Estimation estimation) {
    double value = 0;
    double error = 0;
    int row = -1;
    for (Finding finding : estimation.findings()) {
      row = estimation.goal().wanted().nextSetBit(row + 1);
      double estimate = Objects.requireNonNullElse(finding.estimate(), 0.0);
      boolean blind = finding.method().equals("mc") || finding.estimate() == null;
      double unseen =
          blind && finding.status() != Status.UNDERFLOW
              ? UNSEEN_LOSSES / (1.0 + (double) estimation.events())
              : 0;
      value += weights[row] * estimate;
      error +=
          weights[row] * Objects.requireNonNullElse(finding.standardError(), estimate + unseen);
    }
    return new PenaltyEstimate(value, error);
  }

  private Yield yieldOf(Estimation estimation, long spent) {
    PenaltyEstimate penalty = penalty(estimation);
    double events = (double) (spent + estimation.events());
    return new Yield(new double[] {events, penalty.value(), penalty.error(), 0}, null);
  }
}
