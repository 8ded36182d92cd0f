package org.tripline.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Something that the user can put right. Its message gives the place, the problem and the cure. */
public class BadInputException extends RuntimeException {
  public BadInputException(String problemAndCure) {
    super(problemAndCure);
  }

  public BadInputException(Path file, String problemAndCure) {
    super(file + ": " + problemAndCure);
  }

  /** Lines count from 1. */
  public BadInputException(Path file, long line, String problemAndCure) {
    super(file + ":" + line + ": " + problemAndCure);
  }

  public static BadInputException unreadable(Path file, IOException cause) {
    String problem;
    if (cause instanceof NoSuchFileException) {
      problem = "no such file. Check the name and the folder.";
    } else if (cause instanceof AccessDeniedException) {
      problem = "permission denied. Let this user read it.";
    } else if (Files.isDirectory(file)) {
      problem = "this is a folder. Name a file in it.";
    } else {
      problem = "cannot be read (" + cause.getMessage() + "). Check the file and its disk.";
    }
    return new BadInputException(file, problem);
  }

  public static BadInputException unwritable(Path file, IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "no such folder"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new BadInputException(
        file, "cannot be written (" + reason + "). Choose a folder that this user can write to.");
  }
}
