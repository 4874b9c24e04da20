package org.ribsim.api;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How {@link Ribsim#importTopology} makes a scenario. Instances are immutable: each setter returns
 * a new one.
 */
public final class TopologyOptions {
  static final class Fields extends Draft<Fields> {
    @Nullable Integer capacity;
    @Nullable Double sizeFor;
    @Nullable Path traffic;
    double erlangsPerUnit = 1;
    @Nullable Double load;
    int alternates;
    @Nullable Integer paths;
    List<String> classes = List.of();
    @Nullable Boolean directed;
    List<String> columns = List.of();
    @Nullable String nodeOrder;
    boolean optical;
    @Nullable Integer slots;
    int guard;
    @Nullable Path routes;
    @Nullable Path rates;
    List<String> bitRates = List.of();
  }

  final Fields fields;

  /** The defaults. */
  public TopologyOptions() {
    this(new Fields());
  }

  private TopologyOptions(Fields fields) {
    this.fields = fields;
  }

  /** Gives every link this capacity, whatever the file says. */
  public TopologyOptions capacity(int units) {
    return new TopologyOptions(fields.with(f -> f.capacity = units));
  }

  /** Gives each link the least capacity at which it alone blocks at most so much. */
  public TopologyOptions sizeFor(double blocking) {
    return new TopologyOptions(fields.with(f -> f.sizeFor = blocking));
  }

  /** Takes the demands from a CSV matrix, a from,to,value list or a network file. */
  public TopologyOptions traffic(Path file) {
    return new TopologyOptions(fields.with(f -> f.traffic = file));
  }

  /** Sets the Erlangs for each unit of demand. The default is 1. */
  public TopologyOptions erlangsPerUnit(double erlangs) {
    return new TopologyOptions(fields.with(f -> f.erlangsPerUnit = erlangs));
  }

  /** Scales the demands to this total. */
  public TopologyOptions load(double erlangs) {
    return new TopologyOptions(fields.with(f -> f.load = erlangs));
  }

  /** Adds up to so many alternate routes, as disjoint as they can be. */
  public TopologyOptions alternates(int count) {
    return new TopologyOptions(fields.with(f -> f.alternates = count));
  }

  /** Routes over so many shortest paths, by the file's lengths or else its coordinates. */
  public TopologyOptions paths(int count) {
    return new TopologyOptions(fields.with(f -> f.paths = count));
  }

  /** Adds a class of calls, written {@code NAME:UNITS} or {@code NAME:UNITS:SHARE}. */
  public TopologyOptions trafficClass(String definition) {
    return new TopologyOptions(fields.with(f -> f.classes = Draft.plus(f.classes, definition)));
  }

  /** Makes every link one-way, or lets it carry calls both ways. The default follows the file. */
  public TopologyOptions directed(boolean oneWay) {
    return new TopologyOptions(fields.with(f -> f.directed = oneWay));
  }

  /** Names the columns of an edge list, such as from, to and length. */
  public TopologyOptions columns(String... names) {
    return new TopologyOptions(fields.with(f -> f.columns = List.of(names)));
  }

  /** Orders the nodes of traffic that does not name them: {@code listed} or {@code sorted}. */
  public TopologyOptions nodeOrder(String order) {
    return new TopologyOptions(fields.with(f -> f.nodeOrder = order));
  }

  /** Whether to write an {@code optical-network}, which the setters below need. */
  public TopologyOptions optical(boolean optical) {
    return new TopologyOptions(fields.with(f -> f.optical = optical));
  }

  /** Gives every fibre so many slots or wavelengths, whatever the file says. */
  public TopologyOptions slots(int count) {
    return new TopologyOptions(fields.with(f -> f.slots = count));
  }

  /** Adds so many slots to every width. */
  public TopologyOptions guard(int slots) {
    return new TopologyOptions(fields.with(f -> f.guard = slots));
  }

  /** Takes Flex Net Sim's routes. */
  public TopologyOptions routes(Path file) {
    return new TopologyOptions(fields.with(f -> f.routes = file));
  }

  /** Takes Flex Net Sim's bit rates, or XLRON's table of modulations. */
  public TopologyOptions rates(Path file) {
    return new TopologyOptions(fields.with(f -> f.rates = file));
  }

  /** Sets the requests for a table of modulations, in Gb/s. The default is {@code 25-100}. */
  public TopologyOptions bitRates(String... rates) {
    return new TopologyOptions(fields.with(f -> f.bitRates = List.of(rates)));
  }
}
