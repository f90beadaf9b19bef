package org.bqsolve.report;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.bqsolve.model.Certificate;
import org.bqsolve.model.NodeValues;
import org.bqsolve.model.Result;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.Solution;
import org.bqsolve.model.Stage;

/** The whole result as JSON, one line for each node. docs/reports.md defines the format. */
public final class JsonReport {
  /** Rises only when a field is removed or changes its meaning. */
  public static final int FORMAT_VERSION = 1;

  private final JsonGenerator json;
  private final Report report;
  private final ScenarioTree tree;
  private final Result result;
  private final NodeIds ids;

  private JsonReport(JsonGenerator json, Report report) {
    this.json = json;
    this.report = report;
    // The rows and columns of CVaR are part of the proof, so the nodes hold them too.
    RiskReport risk = report.risk();
    this.tree = risk == null ? report.tree() : risk.extended();
    this.result = risk == null ? report.result() : risk.result();
    this.ids = new NodeIds(tree);
  }

  public static void write(Report report, OutputStream out) throws IOException {
    Json.write(out, json -> new JsonReport(json, report).writeFields());
  }

  private void writeFields() throws IOException {
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    json.writeStringField("model", tree.name());
    json.writeStringField("sense", tree.maximize() ? "maximize" : "minimize");
    json.writeObjectFieldStart("options");
    json.writeBooleanField("maximize", report.choices().maximize());
    json.writeStringField("inherit", report.choices().inheritCore() ? "core" : "parent");
    json.writeBooleanField("normalizeProbabilities", report.choices().normalizeProbabilities());
    json.writeNumberField("tolerance", report.tolerance());
    RiskReport risk = report.risk();
    if (risk != null) {
      json.writeObjectFieldStart("cvar");
      RiskReport.writeChoice(json, risk.risk());
      json.writeEndObject();
    }
    json.writeEndObject();
    JsonSummary.write(json, report);
    Certificate certificate = result.certificate();
    if (certificate != null) {
      writeCertificate(certificate);
    }
    PrettyPrinter outer = startLines("nodes");
    for (int t = 0; t < tree.stageCount(); t++) {
      writeNodes(t);
    }
    endLines(outer);
  }

  private void writeNodes(int t) throws IOException {
    Stage stage = tree.stage(t);
    Solution solution = result.solution();
    SerializedString[] columns = encode(stage.columnNames());
    SerializedString[] rows = encode(stage.rowNames());
    for (int node = 0; node < stage.nodes().count(); node++) {
      double probability = stage.nodes().probability(node);
      json.writeStartObject();
      json.writeNumberField("id", ids.of(t, node));
      if (t == 0) {
        json.writeNullField("parent");
      } else {
        json.writeNumberField("parent", ids.parent(t, node));
      }
      json.writeNumberField("stage", t + 1);
      json.writeStringField("stageName", stage.name());
      json.writeStringField("label", stage.nodes().label(node));
      Json.number(json, "probability", probability);
      writeByName("values", columns, solution.values().ofStage(t), node, 1);
      writeByName("reducedCosts", columns, solution.reducedCosts().ofStage(t), node, 1);
      writeByName("activities", rows, solution.activities().ofStage(t), node, 1);
      writeByName("duals", rows, solution.duals().ofStage(t), node, 1);
      writeByName("conditionalDuals", rows, solution.duals().ofStage(t), node, probability);
      json.writeEndObject();
    }
  }

  private void writeByName(
      String field, SerializedString[] names, double[] values, int node, double divisor)
      throws IOException {
    json.writeObjectFieldStart(field);
    for (int index = 0; index < names.length; index++) {
      json.writeFieldName(names[index]);
      Json.number(json, values[node * names.length + index] / divisor);
    }
    json.writeEndObject();
  }

  private void writeCertificate(Certificate certificate) throws IOException {
    json.writeObjectFieldStart("certificate");
    if (certificate instanceof Certificate.Farkas farkas) {
      writeVector("farkas", farkas.multipliers(), false);
    } else if (certificate instanceof Certificate.Ray ray) {
      writeVector("ray", ray.direction(), true);
    } else if (certificate instanceof Certificate.CrossedBounds at) {
      json.writeStringField("kind", "crossedBounds");
      PrettyPrinter outer = startLines("entries");
      writeEntry(at.isColumn(), at.stage(), at.node(), at.index(), 1);
      endLines(outer);
    }
    json.writeEndObject();
  }

  private void writeVector(String kind, NodeValues vector, boolean ofColumns) throws IOException {
    json.writeStringField("kind", kind);
    PrettyPrinter outer = startLines("entries");
    for (int t = 0; t < tree.stageCount(); t++) {
      int width = ofColumns ? tree.stage(t).columns() : tree.stage(t).rows();
      double[] values = vector.ofStage(t);
      for (int k = 0; k < values.length; k++) {
        if (values[k] != 0) {
          writeEntry(ofColumns, t, k / width, k % width, values[k]);
        }
      }
    }
    endLines(outer);
  }

  private void writeEntry(boolean isColumn, int t, int node, int index, double value)
      throws IOException {
    List<String> names = isColumn ? tree.stage(t).columnNames() : tree.stage(t).rowNames();
    json.writeStartObject();
    json.writeNumberField("node", ids.of(t, node));
    json.writeStringField(isColumn ? "column" : "row", names.get(index));
    Json.number(json, "value", value);
    json.writeEndObject();
  }

  /** Opens an array whose items take one line each, and returns the layout to go back to. */
  private PrettyPrinter startLines(String field) throws IOException {
    json.writeArrayFieldStart(field);
    PrettyPrinter outer = json.getPrettyPrinter();
    json.setPrettyPrinter(new OneItemPerLine());
    return outer;
  }

  private void endLines(PrettyPrinter outer) throws IOException {
    json.setPrettyPrinter(outer);
    json.writeEndArray();
  }

  private static SerializedString[] encode(List<String> names) {
    return names.stream().map(SerializedString::new).toArray(SerializedString[]::new);
  }

  private static final class OneItemPerLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    @Override
    public void beforeArrayValues(JsonGenerator generator) throws IOException {
      generator.writeRaw("\n    ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator generator) throws IOException {
      generator.writeRaw(",\n    ");
    }
  }
}
