package org.ribsim.kernel.engine;

import java.util.List;

/**
 * The capability of a Markov model whose rates can be tilted by constant factors, site by site.
 *
 * @param all the sites of the model's {@link Chain}, in a fixed order
 */
public record Sites(List<Site> all) {}
