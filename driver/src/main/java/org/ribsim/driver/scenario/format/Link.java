package org.ribsim.driver.scenario.format;

import java.io.Serializable;

/** A resource or link that joins two nodes. */
public record Link(String resource, String from, String to) implements Serializable {}
