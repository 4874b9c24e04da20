package org.ribsim.kernel.model;

/**
 * Bad input, or a request that a method cannot serve. The message is written for the user: it names
 * the cause and a remedy. The command line prints it alone and exits with code 2.
 */
public class Refusal extends IllegalArgumentException {
  public Refusal(String message) {
    super(message);
  }

  public Refusal(String message, Throwable cause) {
    super(message, cause);
  }
}
