package org.tripline.gateway.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import org.tripline.gateway.iec104.Iec104Targets;
import org.tripline.gateway.mms.MmsTargets;
import org.tripline.gateway.web.WebTarget;
import org.tripline.testing.Target;

/** Every parser that takes bytes from outside. */
enum Parser {
  SV(folder -> new FrameTargets.Sampled()),
  GOOSE(folder -> new FrameTargets.Goose()),
  PRP(folder -> new FrameTargets.Prp()),
  ROUTABLE(RoutableTargets.Datagram::new),
  LINK(folder -> new LinkTarget()),
  KEYS(RoutableTargets.KeyFile::new),
  CAPTURE(FileTargets::capture),
  COMTRADE(FileTargets::comtrade),
  SCL(FileTargets::scl),
  SETTINGS(FileTargets::settings),
  MATPOWER(FileTargets::matpower),
  SEQUENCE(FileTargets::sequence),
  JOURNAL(FileTargets::journal),
  STATE(FileTargets::state),
  MMS_STREAM(folder -> new MmsTargets.Layers()),
  MMS_REQUEST(MmsTargets.Services::new),
  IEC104_STREAM(folder -> new Iec104Targets.Frames()),
  IEC104_REQUEST(folder -> new Iec104Targets.Requests()),
  WEB(WebTarget::new);

  private interface Opener {
    Target open(Path folder) throws IOException;
  }

  @SuppressWarnings("ImmutableEnumChecker")
  private final Opener opener;

  Parser(Opener opener) {
    this.opener = opener;
  }

  /** The folder is the target's own. */
  Target open(Path folder) throws IOException {
    return opener.open(folder);
  }
}
