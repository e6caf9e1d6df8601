// Pipelines as text, as signals and as circuits.

#include <paritas/translators/circuit/gates.hpp>
#include <paritas/translators/logic/names.hpp>
#include <paritas/translators/synthesis/pipeline/detail/stages.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

namespace paritas::synthesis {
namespace {

std::string read_signal_name(paritas::detail::Scanner& scanner) {
  if (scanner.peek() == '"') return paritas::detail::read_quoted(scanner);
  const std::string_view name = scanner.take_while(
      [](char c) { return paritas::detail::is_name_character(c) || c == '.' || c == '[' || c == ']'; });
  if (name.empty()) scanner.fail_expecting("the name of a signal");
  return std::string(name);
}

// A wire that the formula does not mention is likely to carry the signal with its place in the nearest group that the
// formula does mention: an earlier one if that fits through. It must lie beside that signal, or diagrams explode.
void place_free_wires(dd::Manager& diagrams, const detail::Groups& groups, const std::set<dd::Variable>& mentioned) {
  detail::Groups anchors = groups;
  for (detail::Group& group : anchors)
    std::erase_if(group, [&](dd::Variable signal) { return !mentioned.contains(signal); });
  std::vector<dd::Level> places;
  for (dd::Variable signal = 0; signal < diagrams.variable_count(); ++signal)
    places.push_back(diagrams.level_of(signal));
  for (std::size_t i = 1; i + 1 < groups.size(); ++i) {
    if (!anchors[i].empty()) continue;
    std::size_t before = i, behind = i;
    while (before > 0 && anchors[before].empty()) --before;
    while (behind + 1 < groups.size() && anchors[behind].empty()) ++behind;
    const detail::Group& carried = anchors[groups[i].size() >= anchors[before].size() ? before : behind];
    for (std::size_t j = 0; j < std::min(carried.size(), groups[i].size()); ++j)
      places[groups[i][j]] = places[carried[j]];
  }
  std::vector<dd::Variable> order = diagrams.order();
  std::ranges::stable_sort(order, {}, [&](dd::Variable signal) { return places[signal]; });
  diagrams.reorder(order, {});
}

}  // namespace

Pipeline parse_pipeline(const Source& source) {
  paritas::detail::Scanner scanner(source);
  Pipeline pipeline;
  std::set<std::string> seen;
  do {
    if (pipeline.size() == max_pipeline_groups)
      scanner.fail(fmt::format("a pipeline may have {} groups", max_pipeline_groups));
    std::vector<std::string>& group = pipeline.emplace_back();
    do {
      scanner.skip_space();
      const std::size_t start = scanner.offset();
      group.push_back(read_signal_name(scanner));
      if (!seen.insert(group.back()).second) source.fail(start, "'" + group.back() + "' is in the pipeline twice");
      scanner.skip_space();
    } while (scanner.accept(','));
  } while (scanner.accept('>') || scanner.accept("->"));
  if (!scanner.at_end() || pipeline.size() < 2) scanner.fail_expecting("',' or '>'");
  return pipeline;
}

PipelineSpecification make_specification(std::shared_ptr<Formulas> formulas, Formula formula, const Pipeline& pipeline,
                                         const Context& context) {
  if (pipeline.size() < 2) throw InputError("a pipeline needs at least two groups");
  std::vector<std::string> outputs;
  for (const auto& group : std::span(pipeline).subspan(1)) outputs.insert(outputs.end(), group.begin(), group.end());
  PipelineSpecification specification{
      make_specification(std::move(formulas), formula, pipeline[0], outputs, false, context)};
  const std::shared_ptr<word::Alphabet>& alphabet = specification.whole.signals.alphabet;
  detail::Groups groups;
  for (const std::vector<std::string>& names : pipeline) {
    groups.emplace_back();
    for (const std::string& name : names) groups.back().push_back(alphabet->proposition(name));
    if (groups.size() > 1) specification.stages.push_back(detail::stage_signals(alphabet, groups, groups.size() - 1));
  }
  std::set<dd::Variable> mentioned;
  for (const std::string& name : propositions_of(formula)) mentioned.insert(alphabet->proposition(name));
  place_free_wires(alphabet->diagrams(), groups, mentioned);
  return specification;
}

Circuit chained_circuit(std::span<const Machine> stages, Effort effort) {
  std::vector<Circuit> parts;
  Circuit whole;
  for (const Machine& stage : stages) {
    parts.push_back(to_circuit(stage, effort));
    whole.latches.resize(whole.latches.size() + parts.back().latches.size());
  }
  whole.inputs = parts.at(0).inputs;
  detail::WireMap arriving;  // the constant, and the inputs of the next stage
  for (Wire input = 1; input < whole.first_latch(); ++input) arriving.by_node.push_back(2 * input);
  std::uint32_t first_latch = 0;
  for (const Circuit& part : parts) {
    detail::WireMap moved = std::exchange(arriving, {});
    for (std::uint32_t i = 0; i < part.latches.size(); ++i)
      moved.by_node.push_back(2 * (whole.first_latch() + first_latch + i));
    for (const Circuit::Gate& gate : part.gates) {
      moved.by_node.push_back(2 * whole.node_count());
      whole.gates.push_back(moved(gate));
    }
    for (const Circuit::Latch& latch : part.latches) whole.latches[first_latch++] = moved(latch);
    for (const Circuit::Port& output : part.outputs) {
      arriving.by_node.push_back(moved(output.wire));
      whole.outputs.push_back({output.name, arriving.by_node.back()});
    }
  }
  return whole;
}

}  // namespace paritas::synthesis
