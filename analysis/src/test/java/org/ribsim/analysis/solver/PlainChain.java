package org.ribsim.analysis.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ribsim.kernel.model.burst.BurstNetwork;
import org.ribsim.kernel.model.queue.QueueNetwork;

/**
 * The exact solvers' plain twin, for tiny models. Its states label every customer with its origin,
 * so it needs neither merging nor tagging, and it solves a dense matrix in doubles.
 */
final class PlainChain {
  private PlainChain() {}

  /** A state is a string of customers for each place, each customer a letter. */
  static Map<List<String>, Double> stationary(
      int places, Function<List<String>, Map<List<String>, Double>> moves) {
    List<List<String>> states = new ArrayList<>();
    states.add(IntStream.range(0, places).mapToObj(place -> "").toList());
    Map<List<String>, Integer> index = new HashMap<>(Map.of(states.get(0), 0));
    for (int i = 0; i < states.size(); i++) {
      for (List<String> to : moves.apply(states.get(i)).keySet()) {
        if (index.putIfAbsent(to, states.size()) == null) {
          states.add(to);
        }
      }
    }
    int n = states.size();
    double[][] q = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] row = q[i];
      moves.apply(states.get(i)).forEach((to, rate) -> row[index.get(to)] = rate);
    }
    for (int k = n - 1; k > 0; k--) {
      double out = Arrays.stream(q[k], 0, k).sum();
      for (int i = 0; i < k; i++) {
        q[i][k] /= out;
        for (int j = 0; q[i][k] > 0 && j < k; j++) {
          q[i][j] += q[i][k] * q[k][j];
        }
      }
    }
    double[] weight = new double[n];
    weight[0] = 1;
    for (int k = 1; k < n; k++) {
      for (int i = 0; i < k; i++) {
        weight[k] += weight[i] * q[i][k];
      }
    }
    double total = Arrays.stream(weight).sum();
    Map<List<String>, Double> law = new HashMap<>();
    index.forEach((state, i) -> law.put(state, weight[i] / total));
    return law;
  }

  static List<String> with(List<String> state, int place, String customers) {
    List<String> changed = new ArrayList<>(state);
    changed.set(place, customers);
    return changed;
  }

  static String sorted(String customers) {
    char[] letters = customers.toCharArray();
    Arrays.sort(letters);
    return new String(letters);
  }

  static String without(String customers, int i) {
    return customers.substring(0, i) + customers.substring(i + 1);
  }

  /** A customer comes to a place (none if -1) in the state {@code before}, at some rate. */
  private record Offer(List<String> before, int place, char origin, double rate) {}

  private interface Line {
    List<Offer> offers(List<String> state);

    /** The state once the customer is in, or {@code before} if it is not admitted. */
    List<String> after(Offer offer);
  }

  /** Each place's loss, each origin's lost flow, then all that is lost. */
  private static double[] flows(
      int places, int origins, Line line, BiConsumer<List<String>, Double> observer) {
    Map<List<String>, Double> law =
        stationary(
            places,
            state -> {
              Map<List<String>, Double> moves = new HashMap<>();
              for (Offer offer : line.offers(state)) {
                if (offer.rate() > 0) {
                  moves.merge(
                      offer.place() < 0 ? offer.before() : line.after(offer),
                      offer.rate(),
                      Double::sum);
                }
              }
              return moves;
            });
    law.forEach(observer);
    double[] arriving = new double[places];
    double[] lost = new double[places + origins + 1];
    law.forEach(
        (state, p) -> {
          for (Offer offer : line.offers(state)) {
            if (offer.place() >= 0) {
              arriving[offer.place()] += p * offer.rate();
              if (line.after(offer).equals(offer.before())) {
                lost[offer.place()] += p * offer.rate();
                lost[places + offer.origin() - 'a'] += p * offer.rate();
                lost[places + origins] += p * offer.rate();
              }
            }
          }
        });
    for (int place = 0; place < places; place++) {
      lost[place] = lost[place] == 0 ? 0 : lost[place] / arriving[place];
    }
    return lost;
  }

  static double[] solve(BurstNetwork network) {
    int n = network.nodes();
    Line line =
        new Line() {
          @Override
          public List<Offer> offers(List<String> state) {
            List<Offer> offers = new ArrayList<>();
            for (int k = 0; k < n; k++) {
              offers.add(
                  k == 0
                      ? new Offer(state, k, 'a', network.arrivalRate())
                      : new Offer(state, k, 'b', network.crossRate()));
              String here = state.get(k);
              for (int i = 0; i < here.length(); i++) {
                List<String> left = with(state, k, without(here, i));
                offers.add(
                    new Offer(left, k + 1 < n ? k + 1 : -1, here.charAt(i), network.serviceRate()));
              }
            }
            return offers;
          }

          @Override
          public List<String> after(Offer offer) {
            List<String> state = offer.before();
            int k = offer.place();
            int beside =
                Math.max(
                    k == 0 ? 0 : state.get(k - 1).length(),
                    k == n - 1 ? 0 : state.get(k + 1).length());
            return state.get(k).length() + beside < network.wavelengths()
                ? with(state, k, sorted(state.get(k) + offer.origin()))
                : state;
          }
        };
    double[] lost = flows(n, 2, line, (state, p) -> {});
    double[] rows = Arrays.copyOf(lost, n + 2);
    rows[n] /= network.arrivalRate();
    rows[n + 1] = lost[n + 2] / (network.arrivalRate() + (n - 1) * network.crossRate());
    return rows;
  }

  static double[] solve(QueueNetwork network) {
    List<QueueNetwork.Queue> queues = network.queues();
    List<QueueNetwork.Source> sources = network.sources();
    Line line =
        new Line() {
          @Override
          public List<Offer> offers(List<String> state) {
            List<Offer> offers = new ArrayList<>();
            for (int s = 0; s < sources.size(); s++) {
              offers.add(
                  new Offer(
                      state,
                      sources.get(s).queue(),
                      (char) ('a' + s),
                      sources.get(s).arrivalRate()));
            }
            for (int k = 0; k < queues.size(); k++) {
              String here = state.get(k);
              for (int i = 0; i < Math.min(here.length(), queues.get(k).servers()); i++) {
                List<String> left = with(state, k, without(here, i));
                offers.add(
                    new Offer(
                        left, queues.get(k).next(), here.charAt(i), queues.get(k).serviceRate()));
              }
            }
            return offers;
          }

          @Override
          public List<String> after(Offer offer) {
            String here = offer.before().get(offer.place());
            return here.length() < queues.get(offer.place()).capacity()
                ? with(offer.before(), offer.place(), here + offer.origin())
                : offer.before();
          }
        };
    int all = queues.size() + sources.size();
    double[] rows = new double[all + 1 + queues.size()];
    BiConsumer<List<String>, Double> full =
        (state, p) -> {
          for (int k = 0; k < queues.size(); k++) {
            rows[all + 1 + k] += state.get(k).length() == queues.get(k).capacity() ? p : 0;
          }
        };
    System.arraycopy(flows(queues.size(), sources.size(), line, full), 0, rows, 0, all + 1);
    for (int s = 0; s < sources.size(); s++) {
      rows[queues.size() + s] /= sources.get(s).arrivalRate();
    }
    rows[all] /= sources.stream().mapToDouble(QueueNetwork.Source::arrivalRate).sum();
    return rows;
  }
}
