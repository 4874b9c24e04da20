// ribsim run conf/examples/policies/ring.yaml --plugin conf/examples/policies/SpareDetours.java \
//   --set policy=SpareDetours
import java.util.random.RandomGenerator;
import org.ribsim.api.policy.Network;
import org.ribsim.api.policy.Policy;
import org.ribsim.api.policy.Request;

/**
 * Trunk reservation, for spectrum or for circuits. A request leaves its first path only for one on
 * which every fibre keeps a tenth of its slots free. Otherwise it is refused, though it would fit.
 */
public class SpareDetours implements Policy {
  private static final int KEPT_PERCENT = 10;

  @Override
  public void choose(Request request, RandomGenerator random) {
    for (int path = 0; path < request.paths(); path++) {
      int start = request.firstFit(path);
      if (start != Request.NONE && (path == 0 || leavesEnough(request, path))) {
        request.take(path, start);
        return;
      }
    }
  }

  private static boolean leavesEnough(Request request, int path) {
    Network network = request.network();
    for (int hop = 0; hop < request.hops(path); hop++) {
      int fibre = request.fibre(path, hop);
      int left = network.slots(fibre) - network.busySlots(fibre) - request.width(path);
      if (100L * left < (long) KEPT_PERCENT * network.slots(fibre)) {
        return false;
      }
    }
    return true;
  }
}
