package org.ribsim.driver.scenario.format;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ribsim.driver.text.Spelling;

/** Words of the field that are no slips of the pen, so that the nearest valid one would mislead. */
public final class UnsupportedWords {
  /** The words are in lower case, without hyphens or underscores. */
  private record UnsupportedWord(Pattern words, String explanation) {
    UnsupportedWord(String words, String explanation) {
      this(Pattern.compile(words), explanation);
    }
  }

  private static final String NETWORKS = "in a loss-network or an optical-network";

  private static final List<UnsupportedWord> ENTRIES =
      List.of(
          new UnsupportedWord("priorit(y|ies)", "priorities are not supported"),
          new UnsupportedWord("preempt.*", "preemption is not supported"),
          new UnsupportedWord(
              "(im)?patience|reneg.*|abandon.*|balk.*|timeout|deadline",
              "customers who give up are not supported"),
          new UnsupportedWord(
              "retr(y|ies|ials?).*|redial.*|orbit",
              "retrials are not supported: who is lost stays lost"),
          new UnsupportedWord("(batch|bulk).*", "batch arrivals are not supported"),
          new UnsupportedWord(
              "discipline|schedul(er|ing)|lifo|lcfs|processorsharing",
              "other disciplines than FIFO are not supported"),
          new UnsupportedWord(
              "mtbf|mttf|mttr|(failure|repair)rate|breakdowns?|vacations?|availability",
              "random failures are not supported; 'failed' takes links out for a whole run"),
          new UnsupportedWord(
              "protection|backup(path|route)?s?|restoration", "backup paths are not supported"),
          new UnsupportedWord(
              "defrag.*|rerouting|repacking", "moving calls in progress is not supported"),
          new UnsupportedWord(
              "regenerat.*|grooming|multicast|anycast|cores|modes", "that is not supported"),
          new UnsupportedWord(
              "[og]?snr|qot|crosstalk|impairments?",
              "signal quality is not supported, except as a format's 'reach'"),
          new UnsupportedWord(
              "feedback|probabilit(y|ies)", "random routing between queues is not supported"),
          new UnsupportedWord(
              "mmpp|peakedness|burstiness|arrival(s|law|process)|interarrival.*",
              "other arrivals than Poisson are not supported, except 'regimes' and a call's finite 'sources' "
                  + NETWORKS),
          new UnsupportedWord(
              "servers", "that is not supported here, only in a queue of a queue-network"),
          new UnsupportedWord(
              "regimes", "that is not supported here, only at the top level " + NETWORKS),
          new UnsupportedWord(
              "holding",
              "that is not supported here, only at the top level, in a call or in a class "
                  + NETWORKS),
          new UnsupportedWord(
              "sources|population",
              "that is not supported here; a call of a loss-network takes 'sources'"),
          new UnsupportedWord(
              "pareto|weibull|uniform|normal|gaussian|phasetype|coxian",
              "that law is not supported"),
          new UnsupportedWord(
              "erlangk?",
              "that word is not supported; an Erlang-k time is 'gamma' with cv 1/sqrt(k)"),
          new UnsupportedWord(
              "constant", "that word is not supported; a constant time is 'deterministic'"),
          new UnsupportedWord(
              "exactfit|firstlastfit|worstfit|leastused|maxsum|dar|dnhr",
              "that policy is not supported unless you write it; see 'ribsim init policy'"));

  private UnsupportedWords() {}

  /**
   * The end of a sentence about an unknown key or choice: why it is lacking, or the nearest one.
   */
  public static String explain(String word, Collection<String> valid) {
    String folded = fold(word);
    if (valid.stream().noneMatch(other -> fold(other).startsWith(folded))) {
      for (UnsupportedWord entry : ENTRIES) {
        if (entry.words().matcher(folded).matches()) {
          return ": " + entry.explanation() + ".";
        }
      }
    }
    return Spelling.suggest(word, valid);
  }

  private static String fold(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }
}
