package org.ribsim.driver.scenario.format;

/** The largest scenario that is read. docs/reference/scenarios.md states the same figures. */
public final class Limits {
  public static final int RESOURCES = 200_000;
  public static final int CALLS = 500_000;

  /** Resources named by all routes together, after shorthands are expanded. */
  public static final int ROUTE_ENTRIES = 5_000_000;

  /** Units of a resource or a demand, places in a queue, and wavelengths. */
  public static final int CAPACITY = 1_000_000;

  public static final int NAME_LENGTH = 256;
  public static final double RATE = 1e100;

  /** Queues, sources and burst nodes. */
  public static final int STATIONS = 10_000;

  public static final int TANDEM_LINKS = 200;
  public static final int FIBRES = 2048;
  public static final int SWITCH_WAVELENGTHS = 4096;
  public static final int ORDER = 1024;
  public static final int POINTS = 1_000_000;

  /** Nodes among which paths are computed. */
  public static final int NODES = 2000;

  /** Paths of one demand. */
  public static final int PATHS = 100;

  public static final int REGIMES = 1000;

  private Limits() {}
}
