package org.ribsim.kernel.method.convolution;

/**
 * One draw of the plain Poisson calls. On a mesh it costs far more than a band's own calls, so all
 * bands share it, each taking out the kinds that it draws itself. No band uses one twice.
 *
 * @param calls by kind
 * @param free by resource, the units that the calls leave
 */
record Background(int[] calls, long[] free) {
  static Background draw(PoissonPool pool, DrawnState state) {
    int[] calls = new int[state.network.kinds()];
    state.clear();
    state.record = calls;
    pool.scatter(CountVariates.poisson(Math.exp(pool.logLoad), state.random), state);
    state.record = null;
    return new Background(calls, state.free.clone());
  }
}
