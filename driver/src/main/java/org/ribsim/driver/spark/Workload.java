package org.ribsim.driver.spark;

import java.util.ArrayList;
import java.util.List;
import org.ribsim.analysis.estimation.Goal;
import org.ribsim.analysis.selection.Selector;
import org.ribsim.driver.scenario.Point;
import org.ribsim.driver.study.Settings;
import org.ribsim.driver.study.Study;
import org.ribsim.kernel.model.Refusal;
import org.ribsim.kernel.random.StreamKey;

/** The points to simulate, checked against their methods before Spark starts. */
public final class Workload {
  /**
   * One point to simulate.
   *
   * @param id its position among the jobs
   * @param study its study's position in the workload
   * @param index its position in the study
   */
  record PointJob(int id, int study, int index, String scenario, String label, long seed) {}

  private final List<Study> studies;
  private final Settings settings;
  private final List<PointJob> jobs = new ArrayList<>();
  private final List<Results.FailedPoint> refused = new ArrayList<>();

  /**
   * Leaves out the points that have no wanted row, and notes those that their method refuses.
   *
   * @throws Refusal if that leaves nothing to do
   */
  public Workload(List<Study> studies, Settings settings) {
    this.studies = List.copyOf(studies);
    this.settings = settings;
    for (int study = 0; study < studies.size(); study++) {
      for (int index = 0; index < studies.get(study).points().size(); index++) {
        add(study, index);
      }
    }
    if (jobs.isEmpty()) {
      whole();
    }
  }

  private void add(int study, int index) {
    Point point = studies.get(study).points().get(index);
    if (studies.get(study).targets().of(point.model()).isEmpty()) {
      return;
    }
    try {
      Selector.check(settings.methodFor(point), point.model());
      long seed = settings.seedFor(point);
      jobs.add(new PointJob(jobs.size(), study, index, point.scenario(), point.label(), seed));
    } catch (Refusal refusal) {
      refused.add(new Results.FailedPoint(point.scenario(), point.label(), Fault.of(refusal)));
    }
  }

  /** The points that their method refuses. They do not stop the others. */
  public List<Results.FailedPoint> refused() {
    return List.copyOf(refused);
  }

  /** This workload, for callers that need every point; throws the first refusal. */
  public Workload whole() {
    if (!refused.isEmpty()) {
      throw refused.get(0).toException();
    }
    return this;
  }

  Goal goal(PointJob job) {
    Study study = studies.get(job.study());
    Point point = study.points().get(job.index());
    return new Goal(
        point.model(),
        settings.methodFor(point),
        study.targets().of(point.model()),
        settings.precision(),
        // Neither the file's name nor the point's position enters the key.
        StreamKey.of(job.seed()).child(job.label()));
  }

  List<Study> studies() {
    return studies;
  }

  Settings settings() {
    return settings;
  }

  List<PointJob> jobs() {
    return jobs;
  }
}
