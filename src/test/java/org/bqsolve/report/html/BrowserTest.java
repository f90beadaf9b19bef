package org.bqsolve.report.html;

import static org.bqsolve.report.Texts.assertContains;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import org.bqsolve.report.Newsvendor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Renders a report in headless Chromium, if that is on the PATH. */
class BrowserTest {
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync",
          "--host-resolver-rules=MAP * ~NOTFOUND",
          "--window-size=1200,900",
          "--dump-dom");

  /** The colour of bars in the light and in the dark scheme. */
  private static final List<Integer> BAR_COLOURS = List.of(0xff2563ab, 0xff6fa8ec);

  @TempDir Path folder;

  @Test
  void thePageIsDrawnAndNamesStayText() throws IOException, InterruptedException {
    Optional<Path> chromium =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(directory -> Path.of(directory, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(chromium.isPresent(), "chromium is not on the PATH");
    Newsvendor model = new Newsvendor();
    model.buyName = "</td><img src=x>&amp;\"米";
    model.warnings = List.of("<script>document.body.remove()</script>");
    Files.writeString(folder.resolve("page.html"), HtmlReportTest.html(model.optimal()));

    String dom = render(chromium.get());

    assertContains(dom, "<td>&lt;/td&gt;&lt;img src=x&gt;&amp;amp;\"米</td>", "&lt;script&gt;");
    assertFalse(dom.contains("<img") || dom.contains("<script"));
    for (String id : List.of("decisions", "costs", "tree", "fans", "prices", "convergence")) {
      assertContains(dom, "<section id=\"" + id + "\"");
    }
    assertFalse(Files.readString(folder.resolve("log.txt")).contains(":CONSOLE"), "page errors");
    BufferedImage picture = ImageIO.read(folder.resolve("page.png").toFile());
    int half = picture.getWidth() / 2;
    int[] rightHalf = picture.getRGB(half, 0, half, picture.getHeight(), null, 0, half);
    long painted = Arrays.stream(rightHalf).filter(BAR_COLOURS::contains).count();
    assertTrue(painted > 500, "the histogram's bars cover " + painted + " pixels");
  }

  private String render(Path chromium) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(chromium.toString()));
    command.addAll(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add("--enable-logging=stderr");
    command.add("--user-data-dir=" + folder.resolve("profile"));
    command.add("--screenshot=" + folder.resolve("page.png"));
    command.add(folder.resolve("page.html").toUri().toString());
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("dom.html").toFile())
            .redirectError(folder.resolve("log.txt").toFile())
            .start();
    try {
      assertTrue(browser.waitFor(2, TimeUnit.MINUTES), "chromium hangs");
    } finally {
      browser.destroyForcibly();
    }
    assertEquals(0, browser.exitValue(), Files.readString(folder.resolve("log.txt")));
    return Files.readString(folder.resolve("dom.html"));
  }
}
