package org.ribsim.driver.optimize;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ribsim.analysis.optimize.search.Answer;
import org.ribsim.kernel.model.Refusal;

/** The file of {@code --write}. */
public record AnswerFile(Path path) {
  /** Refuses, before the search, a file that cannot be written or that is one of the inputs. */
  public void check(List<Path> inputs) {
    Path directory = path.toAbsolutePath().getParent();
    if (directory == null
        || Files.isDirectory(path)
        || !Files.isDirectory(directory)
        || !Files.isWritable(Files.exists(path) ? path : directory)) {
      throw new Refusal(
          "--write " + path + " cannot be written; name a file in a writable directory");
    }
    try {
      for (Path input : inputs) {
        if (Files.exists(path) && Files.exists(input) && Files.isSameFile(path, input)) {
          throw new Refusal("--write " + path + " would replace the scenario; name another file");
        }
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Writes the answer as a scenario, and returns false if it is not fit to be one. */
  public boolean write(Task task, Optimum optimum) {
    if (optimum.ending() == Answer.Ending.INFEASIBLE) {
      return false;
    }
    String head = "# Found by ribsim optimize, with status " + optimum.ending().label() + ".\n";
    try {
      Files.writeString(path, head + task.scenarioText(optimum.choice()));
      return true;
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private Refusal unwritable(IOException e) {
    return new Refusal("cannot write " + path + ": " + e.getMessage() + "; name another file", e);
  }
}
