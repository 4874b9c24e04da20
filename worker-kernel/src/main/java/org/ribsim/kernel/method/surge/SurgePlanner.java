package org.ribsim.kernel.method.surge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ribsim.kernel.engine.Backbone;
import org.ribsim.kernel.method.mc.CommonRows;
import org.ribsim.kernel.method.mc.TimeAverage;
import org.ribsim.kernel.model.loss.LossChain;
import org.ribsim.kernel.model.loss.LossNetwork.Overflow;
import org.ribsim.kernel.sampling.Layout;
import org.ribsim.kernel.sampling.Planning;
import org.ribsim.kernel.sampling.Sampler;

/** Groups the rare rows into families, and finds each family's ways. Nothing is trained. */
final class SurgePlanner {
  /** In nats: how far an estimate must stay above the ways that were left out. */
  private static final double CLEARANCE = 6;

  private record Member(int row, int[] paths) {}

  private SurgePlanner() {}

  static Sampler plan(LossChain chain, Planning planning) {
    List<Overflow> events = chain.network().events();
    Backbone backbone = Backbone.warmUp(chain, events.size(), planning).backbone();
    Map<Integer, Double> certain = chain.certain();
    int[] rows =
        IntStream.range(0, events.size())
            .filter(row -> planning.wants(row) && !certain.containsKey(row))
            .toArray();
    int[] commonRows = CommonRows.among(rows, backbone, planning);
    TimeAverage common = new TimeAverage(backbone, commonRows, certain);
    Mesh mesh = new Mesh(chain);
    Arena arena = Arena.of(mesh);
    List<Member> rare =
        IntStream.of(rows)
            .filter(row -> Arrays.binarySearch(commonRows, row) < 0)
            .mapToObj(row -> new Member(row, mesh.paths(events.get(row))))
            .toList();
    Ways search = new Ways(mesh, planning.deadline());
    double[] plainLoads = search.plainLoads();
    List<Layout.Term> terms = new ArrayList<>(common.layout().terms());
    List<Family> families = new ArrayList<>();
    DoubleStream.Builder logForecasts = DoubleStream.builder();
    terms.forEach(term -> logForecasts.add(Double.NEGATIVE_INFINITY));
    Map<Integer, String> doubts = new HashMap<>();
    double[] logFloors = new double[events.size()];
    Arrays.fill(logFloors, Double.NEGATIVE_INFINITY);
    for (List<Member> members : group(mesh, rare)) {
      List<Way> ways = search.stopping(members.get(members.size() - 1).paths());
      int[][] paths = members.stream().map(Member::paths).toArray(int[][]::new);

      Family family = Family.of(terms.size(), paths, ways, arena, plainLoads);
      families.add(family);
      Validity.doubt(ways, mesh)
          .ifPresent(doubt -> members.forEach(member -> doubts.put(member.row(), doubt)));
      for (int i = 0; i < members.size(); i++) {
        logFloors[members.get(i).row()] =
            family.logForecast(i, 0, arena) - Ways.margin(ways.size()) + CLEARANCE;
        for (int term = 0; term < family.termsPerRow(); term++) {
          terms.add(new Layout.Term(families.size(), members.get(i).row(), family.logScale()));
          logForecasts.add(family.logForecast(i, term, arena));
        }
      }
    }
    Layout layout = new Layout(families.size() + 1, terms, certain);
    return new SurgeSampler(
        backbone,
        common,
        arena,
        families,
        layout,
        logForecasts.build().toArray(),
        logFloors,
        doubts);
  }

  /** Rows with the same resources and nearly the same limits, the soonest stopped first. */
  private static List<List<Member>> group(Mesh mesh, List<Member> members) {
    Map<List<List<Integer>>, List<Member>> alike = new LinkedHashMap<>();
    for (Member member : members) {
      List<List<Integer>> resources =
          IntStream.of(member.paths())
              .mapToObj(path -> hops(mesh, path).map(hop -> mesh.resource[hop]).boxed().toList())
              .toList();
      alike.computeIfAbsent(resources, key -> new ArrayList<>()).add(member);
    }
    List<List<Member>> groups = new ArrayList<>();
    for (List<Member> left : alike.values()) {
      left.sort(Comparator.comparingLong(m -> hops(mesh, m).mapToLong(h -> mesh.limit[h]).sum()));
      while (!left.isEmpty()) {
        Member first = left.get(0);
        List<Member> group = left.stream().filter(other -> areClose(mesh, first, other)).toList();
        groups.add(group);
        left.removeAll(group);
      }
    }
    return groups;
  }

  /** Whether the limits differ by less than a surge's own spread. */
  private static boolean areClose(Mesh mesh, Member one, Member other) {
    int[] own = hops(mesh, one).map(hop -> mesh.limit[hop]).toArray();
    int[] others = hops(mesh, other).map(hop -> mesh.limit[hop]).toArray();
    return IntStream.range(0, own.length)
        .allMatch(i -> Math.abs(own[i] - others[i]) <= 0.6 * Math.sqrt(own[i]));
  }

  private static IntStream hops(Mesh mesh, Member member) {
    return IntStream.of(member.paths()).flatMap(path -> hops(mesh, path));
  }

  private static IntStream hops(Mesh mesh, int path) {
    return IntStream.range(mesh.hopsFrom[path], mesh.hopsFrom[path + 1]);
  }
}
