// ribsim run conf/examples/policies/ring.yaml --plugin conf/examples/policies/ExactFit.java \
//   --set policy=ExactFit
import java.util.random.RandomGenerator;
import org.ribsim.api.policy.Policy;
import org.ribsim.api.policy.Request;

/** On the first path with room: the lowest gap that the request fills exactly, or else first fit. */
public class ExactFit implements Policy {
  @Override
  public void choose(Request request, RandomGenerator random) {
    for (int path = 0; path < request.paths(); path++) {
      int first = request.firstFit(path);
      if (first != Request.NONE) {
        int exact = exactGap(request, path, first);
        request.take(path, exact != Request.NONE ? exact : first);
        return;
      }
    }
  }

  private static int exactGap(Request request, int path, int first) {
    int start = first;
    while (start != Request.NONE) {
      int end = request.gapEnd(path, start);
      if (end - start == request.width(path)) {
        return start;
      }
      start = request.nextFit(path, end);
    }
    return Request.NONE;
  }
}
