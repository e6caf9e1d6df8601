// A use of all that the headers of release 85492e4 declare, from list_uses.py. It never changes.

#include <paritas/base/context.hpp>
#include <paritas/base/error.hpp>
#include <paritas/base/output.hpp>
#include <paritas/base/source.hpp>
#include <paritas/datasets/generate.hpp>
#include <paritas/graph/boost_graph.hpp>
#include <paritas/graph/builder.hpp>
#include <paritas/graph/dd/cover.hpp>
#include <paritas/graph/dd/disjointness.hpp>
#include <paritas/graph/dd/manager.hpp>
#include <paritas/graph/dd/sifting.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/graph/formats.hpp>
#include <paritas/graph/game.hpp>
#include <paritas/graph/player.hpp>
#include <paritas/graph/solution.hpp>
#include <paritas/solver/solve.hpp>
#include <paritas/solver/verify.hpp>
#include <paritas/translators/decide/finite/ef_game.hpp>
#include <paritas/translators/decide/finite/star_free.hpp>
#include <paritas/translators/decide/kripke.hpp>
#include <paritas/translators/decide/linear.hpp>
#include <paritas/translators/decide/modal/decide.hpp>
#include <paritas/translators/decide/modal/model.hpp>
#include <paritas/translators/decide/mso/decide.hpp>
#include <paritas/translators/decide/mso/express.hpp>
#include <paritas/translators/decide/termination/program.hpp>
#include <paritas/translators/decide/termination/termination.hpp>
#include <paritas/translators/logic/formula.hpp>
#include <paritas/translators/logic/lasso.hpp>
#include <paritas/translators/logic/modal.hpp>
#include <paritas/translators/logic/mso.hpp>
#include <paritas/translators/logic/regex.hpp>
#include <paritas/translators/logic/rewrite.hpp>
#include <paritas/translators/logic/syntax.hpp>
#include <paritas/translators/logic/tlsf/tlsf.hpp>
#include <paritas/translators/synthesis/check.hpp>
#include <paritas/translators/synthesis/circuit.hpp>
#include <paritas/translators/synthesis/ltl/ltl.hpp>
#include <paritas/translators/synthesis/machine.hpp>
#include <paritas/translators/synthesis/pipeline/pipeline.hpp>
#include <paritas/translators/synthesis/plant.hpp>
#include <paritas/translators/synthesis/specification.hpp>
#include <paritas/translators/synthesis/strategy.hpp>
#include <paritas/translators/tree/automaton.hpp>
#include <paritas/translators/tree/formats.hpp>
#include <paritas/translators/tree/language.hpp>
#include <paritas/translators/tree/operations.hpp>
#include <paritas/translators/word/acceptance.hpp>
#include <paritas/translators/word/automaton.hpp>
#include <paritas/translators/word/hoa.hpp>
#include <paritas/translators/word/language.hpp>
#include <paritas/translators/word/marks.hpp>
#include <paritas/translators/word/operations.hpp>
#include <paritas/translators/word/to_regex.hpp>
#include <paritas/translators/word/translate.hpp>
#include <paritas/translators/word/zielonka_tree.hpp>

namespace paritas::release_85492e4_1 {
std::add_const_t<unsigned int>& use_0(const paritas::Budget& self) { return self.threads; }
std::add_const_t<double>& use_1(const paritas::Budget& self) { return self.seconds; }
std::add_const_t<std::size_t>& use_2(const paritas::Budget& self) { return self.memory; }
paritas::Budget use_3(unsigned int a0, double a1, std::size_t a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::release_85492e4_1

namespace paritas::release_85492e4_2 {
void use_0(paritas::Observer& self, std::string_view a0) { return self.warning(std::move(a0)); }
void use_1(paritas::Observer& self, std::string_view a0, std::uint64_t a1, std::uint64_t a2) {
  return self.progress(std::move(a0), std::move(a1), std::move(a2));
}
void use_2(paritas::Observer& self, std::string_view a0, double a1) { return self.phase(std::move(a0), std::move(a1)); }
void use_3(paritas::Observer& self, std::string_view a0, std::uint64_t a1) {
  return self.count(std::move(a0), std::move(a1));
}
void use_4(paritas::Observer& self, std::string_view a0, std::string_view a1) {
  return self.note(std::move(a0), std::move(a1));
}
}  // namespace paritas::release_85492e4_2

namespace paritas::release_85492e4_3 {
paritas::Context use_0() { return paritas::Context(); }
paritas::Context use_1(const paritas::Budget& a0, paritas::Observer* a1) { return paritas::Context(a0, std::move(a1)); }
paritas::Context use_2(const paritas::Context& self, unsigned int a0) { return self.child(std::move(a0)); }
paritas::Context use_3(const paritas::Context& self, unsigned int a0, double a1) {
  return self.child(std::move(a0), std::move(a1));
}
paritas::Context use_4(const paritas::Context& self) { return self.silent(); }
unsigned int use_5(const paritas::Context& self) { return self.threads(); }
void use_6(const paritas::Context& self) { return self.cancel(); }
void use_7(const paritas::Context& self) { return self.check(); }
void use_8(const paritas::Context& self, std::size_t a0) { return self.check_room(std::move(a0)); }
void use_9(const paritas::Context& self, std::string_view a0) { return self.warn(std::move(a0)); }
void use_10(const paritas::Context& self, std::string_view a0, std::uint64_t a1) {
  return self.progress(std::move(a0), std::move(a1));
}
void use_11(const paritas::Context& self, std::string_view a0, std::uint64_t a1, std::uint64_t a2) {
  return self.progress(std::move(a0), std::move(a1), std::move(a2));
}
void use_12(const paritas::Context& self, std::string_view a0, std::uint64_t a1) {
  return self.count(std::move(a0), std::move(a1));
}
void use_13(const paritas::Context& self, std::string_view a0, std::string_view a1) {
  return self.note(std::move(a0), std::move(a1));
}
}  // namespace paritas::release_85492e4_3

namespace paritas::release_85492e4_4 {
paritas::Phase use_0(const paritas::Context& a0, std::string_view a1) { return paritas::Phase(a0, std::move(a1)); }
}  // namespace paritas::release_85492e4_4

namespace paritas::release_85492e4_5 {
std::string use_0(const paritas::Position& a0, const std::string& a1) { return paritas::describe(a0, a1); }
std::vector<paritas::Limit> use_1() {
  return {paritas::Limit::time, paritas::Limit::memory, paritas::Limit::cancelled, paritas::Limit::size};
}
const char* use_2(paritas::Limit a0) { return paritas::describe(std::move(a0)); }
}  // namespace paritas::release_85492e4_5

namespace paritas::release_85492e4_6 {
std::add_const_t<std::string>& use_0(const paritas::Position& self) { return self.file; }
std::add_const_t<std::size_t>& use_1(const paritas::Position& self) { return self.line; }
std::add_const_t<std::size_t>& use_2(const paritas::Position& self) { return self.column; }
paritas::Position use_3(std::string a0, std::size_t a1, std::size_t a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::release_85492e4_6

namespace paritas::release_85492e4_7 {
paritas::InputError use_0(const std::string& a0) { return paritas::InputError(a0); }
paritas::InputError use_1(paritas::Position a0, const std::string& a1) {
  return paritas::InputError(std::move(a0), a1);
}
const paritas::Position& use_2(const paritas::InputError& self) { return self.position(); }
}  // namespace paritas::release_85492e4_7

namespace paritas::release_85492e4_8 {
paritas::LimitReached use_0(paritas::Limit a0) { return paritas::LimitReached(std::move(a0)); }
paritas::LimitReached use_1(paritas::Limit a0, const std::string& a1) {
  return paritas::LimitReached(std::move(a0), a1);
}
paritas::Limit use_2(const paritas::LimitReached& self) { return self.limit(); }
}  // namespace paritas::release_85492e4_8

namespace paritas::release_85492e4_9 {
paritas::Output use_0() { return paritas::Output(); }
paritas::Output use_1(const std::string& a0) { return paritas::Output(a0); }
paritas::Output use_2(paritas::Output&& a0) { return paritas::Output(std::move(a0)); }
paritas::Output& use_3(paritas::Output& self, paritas::Output&& a0) { return self.operator=(std::move(a0)); }
paritas::Output& use_4(paritas::Output& self, std::string_view a0) { return self.operator<<(std::move(a0)); }
paritas::Output& use_5(paritas::Output& self, char a0) { return self.operator<<(std::move(a0)); }
void use_6(paritas::Output& self) { return self.commit(); }
const std::string& use_7(const paritas::Output& self) { return self.text(); }
}  // namespace paritas::release_85492e4_9

namespace paritas::release_85492e4_10 {
auto use_0() { return paritas::Source::padding; }
paritas::Source use_1(const std::string& a0) { return paritas::Source::open(a0); }
paritas::Source use_2(const std::string& a0, const paritas::Context& a1) { return paritas::Source::open(a0, a1); }
paritas::Source use_3(std::string_view a0) { return paritas::Source::from_text(std::move(a0)); }
paritas::Source use_4(std::string_view a0, std::string a1) {
  return paritas::Source::from_text(std::move(a0), std::move(a1));
}
const std::string& use_5(const paritas::Source& self) { return self.name(); }
std::string_view use_6(const paritas::Source& self) { return self.text(); }
std::size_t use_7(const paritas::Source& self) { return self.body(); }
paritas::Position use_8(const paritas::Source& self, std::size_t a0) { return self.position(std::move(a0)); }
void use_9(const paritas::Source& self, std::size_t a0, const std::string& a1) { return self.fail(std::move(a0), a1); }
void use_10(const paritas::Source& self, std::size_t a0, std::size_t a1) {
  return self.done_with(std::move(a0), std::move(a1));
}
}  // namespace paritas::release_85492e4_10

namespace paritas::release_85492e4_11 {
std::vector<FamilyInfo> use_0() { return paritas::families(); }
void use_1(const std::string& a0, const std::vector<std::string>& a1, std::uint64_t a2, paritas::Output& a3) {
  return paritas::generate(a0, a1, std::move(a2), a3);
}
void use_2(const std::string& a0, const std::vector<std::string>& a1, std::uint64_t a2, paritas::Output& a3,
           const paritas::Context& a4) {
  return paritas::generate(a0, a1, std::move(a2), a3, a4);
}
}  // namespace paritas::release_85492e4_11

namespace paritas::release_85492e4_12 {
std::add_const_t<std::string>& use_0(const paritas::FamilyInfo& self) { return self.name; }
std::add_const_t<std::string>& use_1(const paritas::FamilyInfo& self) { return self.parameters; }
std::add_const_t<std::string>& use_2(const paritas::FamilyInfo& self) { return self.summary; }
paritas::FamilyInfo use_3(std::string a0, std::string a1, std::string a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::release_85492e4_12

namespace paritas::release_85492e4_13 {
paritas::Vertex* use_0() { return nullptr; }
paritas::Priority* use_1() { return nullptr; }
auto use_2() { return paritas::no_vertex; }
auto use_3() { return paritas::max_vertices; }
std::vector<paritas::Player> use_4() { return {paritas::Player::even, paritas::Player::odd}; }
paritas::Player use_5(paritas::Player a0) { return paritas::opponent(std::move(a0)); }
paritas::Player use_6(std::uint64_t a0) { return paritas::favoured_by(std::move(a0)); }
unsigned int use_7(paritas::Player a0) { return paritas::index(std::move(a0)); }
const char* use_8(paritas::Player a0) { return paritas::name_of(std::move(a0)); }
}  // namespace paritas::release_85492e4_13

namespace paritas::release_85492e4_14 {
paritas::Game use_0() { return paritas::Game(); }
paritas::Vertex use_1(const paritas::Game& self) { return self.size(); }
std::uint64_t use_2(const paritas::Game& self) { return self.edge_count(); }
paritas::Vertex use_3(const paritas::Game& self) { return self.start(); }
paritas::Player use_4(const paritas::Game& self, paritas::Vertex a0) { return self.owner(std::move(a0)); }
paritas::Priority use_5(const paritas::Game& self, paritas::Vertex a0) { return self.priority(std::move(a0)); }
paritas::Priority use_6(const paritas::Game& self) { return self.min_priority(); }
paritas::Priority use_7(const paritas::Game& self) { return self.max_priority(); }
std::span<const Vertex> use_8(const paritas::Game& self, paritas::Vertex a0) { return self.successors(std::move(a0)); }
std::span<const Vertex> use_9(const paritas::Game& self, paritas::Vertex a0) {
  return self.predecessors(std::move(a0));
}
std::uint64_t use_10(const paritas::Game& self, paritas::Vertex a0) { return self.id(std::move(a0)); }
std::optional<Vertex> use_11(const paritas::Game& self, std::uint64_t a0) { return self.find(std::move(a0)); }
std::uint64_t use_12(const paritas::Game& self, paritas::Vertex a0) { return self.original_priority(std::move(a0)); }
std::string_view use_13(const paritas::Game& self, paritas::Vertex a0) { return self.name(std::move(a0)); }
}  // namespace paritas::release_85492e4_14

namespace paritas::release_85492e4_15 {
std::pair<boost::counting_iterator<Vertex>, boost::counting_iterator<Vertex>> use_0(const paritas::Game& a0) {
  return paritas::vertices(a0);
}
paritas::Vertex use_1(const paritas::Game& a0) { return paritas::num_vertices(a0); }
std::uint64_t use_2(const paritas::Game& a0) { return paritas::num_edges(a0); }
paritas::Vertex use_3(paritas::GameEdge a0, const paritas::Game& a1) { return paritas::source(std::move(a0), a1); }
paritas::Vertex use_4(paritas::GameEdge a0, const paritas::Game& a1) { return paritas::target(std::move(a0), a1); }
std::pair<const Vertex*, const Vertex*> use_5(paritas::Vertex a0, const paritas::Game& a1) {
  return paritas::adjacent_vertices(std::move(a0), a1);
}
std::size_t use_6(paritas::Vertex a0, const paritas::Game& a1) { return paritas::out_degree(std::move(a0), a1); }
std::size_t use_7(paritas::Vertex a0, const paritas::Game& a1) { return paritas::in_degree(std::move(a0), a1); }
std::size_t use_8(paritas::Vertex a0, const paritas::Game& a1) { return paritas::degree(std::move(a0), a1); }
boost::typed_identity_property_map<Vertex> use_9(boost::vertex_index_t a0, const paritas::Game& a1) {
  return paritas::get(std::move(a0), a1);
}
paritas::Vertex use_10(boost::vertex_index_t a0, const paritas::Game& a1, paritas::Vertex a2) {
  return paritas::get(std::move(a0), a1, std::move(a2));
}
}  // namespace paritas::release_85492e4_15

namespace paritas::release_85492e4_16 {
std::add_const_t<paritas::Vertex>& use_0(const paritas::GameEdge& self) { return self.from; }
std::add_const_t<paritas::Vertex>& use_1(const paritas::GameEdge& self) { return self.to; }
bool use_2(const paritas::GameEdge& self, const paritas::GameEdge& a0) { return self.operator==(a0); }
paritas::GameEdge use_3(paritas::Vertex a0, paritas::Vertex a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::release_85492e4_16

namespace paritas::release_85492e4_17 {
paritas::Vertex use_0(paritas::GameBuilder& self, paritas::Player a0, std::uint64_t a1) {
  return self.add_vertex(std::move(a0), std::move(a1));
}
void use_1(paritas::GameBuilder& self, paritas::Vertex a0, paritas::Vertex a1) {
  return self.add_edge(std::move(a0), std::move(a1));
}
void use_2(paritas::GameBuilder& self, paritas::Vertex a0, paritas::Player a1) {
  return self.set_owner(std::move(a0), std::move(a1));
}
void use_3(paritas::GameBuilder& self, paritas::Vertex a0, std::uint64_t a1) {
  return self.set_priority(std::move(a0), std::move(a1));
}
void use_4(paritas::GameBuilder& self, paritas::Vertex a0, std::string_view a1) {
  return self.set_name(std::move(a0), std::move(a1));
}
void use_5(paritas::GameBuilder& self, paritas::Vertex a0) { return self.set_start(std::move(a0)); }
paritas::Vertex use_6(const paritas::GameBuilder& self) { return self.size(); }
std::uint64_t use_7(const paritas::GameBuilder& self) { return self.edge_count(); }
paritas::Game use_8(const paritas::GameBuilder& self) { return self.build(); }
paritas::Game use_9(const paritas::GameBuilder& self, const paritas::Context& a0) { return self.build(a0); }
}  // namespace paritas::release_85492e4_17

namespace paritas::dd::release_85492e4_18 {
paritas::dd::Variable* use_0() { return nullptr; }
paritas::dd::Level* use_1() { return nullptr; }
auto use_2() { return paritas::dd::leaf_level; }
auto use_3() { return paritas::dd::max_variables; }
auto use_4() { return paritas::dd::bottom; }
auto use_5() { return paritas::dd::top; }
}  // namespace paritas::dd::release_85492e4_18

namespace paritas::dd::release_85492e4_19 {
paritas::dd::Node use_0() { return paritas::dd::Node(); }
paritas::dd::Node use_1(std::uint32_t a0) { return paritas::dd::Node::leaf(std::move(a0)); }
paritas::dd::Node use_2(std::uint32_t a0) { return paritas::dd::Node::from_bits(std::move(a0)); }
bool use_3(const paritas::dd::Node& self) { return self.is_leaf(); }
bool use_4(const paritas::dd::Node& self) { return self.is_false(); }
bool use_5(const paritas::dd::Node& self) { return self.is_true(); }
std::uint32_t use_6(const paritas::dd::Node& self) { return self.value(); }
std::uint32_t use_7(const paritas::dd::Node& self) { return self.bits(); }
paritas::dd::Node use_8(const paritas::dd::Node& self) { return self.operator~(); }
bool use_9(const paritas::dd::Node& self) { return self.is_negated(); }
paritas::dd::Node use_10(const paritas::dd::Node& self) { return self.regular(); }
paritas::dd::Node use_11(const paritas::dd::Node& self, bool a0) { return self.negated_if(std::move(a0)); }
}  // namespace paritas::dd::release_85492e4_19

namespace paritas::dd::release_85492e4_20 {
paritas::dd::Manager use_0() { return paritas::dd::Manager(); }
paritas::dd::Manager use_1(paritas::Context a0) { return paritas::dd::Manager(std::move(a0)); }
paritas::dd::Manager use_2(paritas::dd::Manager&& a0) { return paritas::dd::Manager(std::move(a0)); }
paritas::dd::Manager& use_3(paritas::dd::Manager& self, paritas::dd::Manager&& a0) {
  return self.operator=(std::move(a0));
}
const paritas::Context& use_4(const paritas::dd::Manager& self) { return self.context(); }
void use_5(paritas::dd::Manager& self, paritas::Context a0) { return self.set_context(std::move(a0)); }
paritas::dd::Variable use_6(paritas::dd::Manager& self) { return self.add_variable(); }
std::uint32_t use_7(const paritas::dd::Manager& self) { return self.variable_count(); }
const std::vector<Variable>& use_8(const paritas::dd::Manager& self) { return self.order(); }
paritas::dd::Level use_9(const paritas::dd::Manager& self, paritas::dd::Variable a0) {
  return self.level_of(std::move(a0));
}
paritas::dd::Level use_10(const paritas::dd::Manager& self, paritas::dd::Node a0) { return self.level(std::move(a0)); }
paritas::dd::Variable use_11(const paritas::dd::Manager& self, paritas::dd::Node a0) {
  return self.variable(std::move(a0));
}
paritas::dd::Node use_12(const paritas::dd::Manager& self, paritas::dd::Node a0) { return self.low(std::move(a0)); }
paritas::dd::Node use_13(const paritas::dd::Manager& self, paritas::dd::Node a0) { return self.high(std::move(a0)); }
std::pair<Node, Node> use_14(const paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Level a1) {
  return self.split(std::move(a0), std::move(a1));
}
paritas::dd::Node use_15(paritas::dd::Manager& self, paritas::dd::Level a0, paritas::dd::Node a1,
                         paritas::dd::Node a2) {
  return self.branch(std::move(a0), std::move(a1), std::move(a2));
}
paritas::dd::Node use_16(paritas::dd::Manager& self, paritas::dd::Variable a0) { return self.literal(std::move(a0)); }
paritas::dd::Node use_17(paritas::dd::Manager& self, paritas::dd::Variable a0, bool a1) {
  return self.literal(std::move(a0), std::move(a1));
}
paritas::dd::Node use_18(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.conjoin(std::move(a0), std::move(a1));
}
paritas::dd::Node use_19(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.disjoin(std::move(a0), std::move(a1));
}
paritas::dd::Node use_20(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.exclusive_or(std::move(a0), std::move(a1));
}
paritas::dd::Node use_21(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.equivalent(std::move(a0), std::move(a1));
}
paritas::dd::Node use_22(paritas::dd::Manager& self, std::vector<Node> a0) { return self.conjoin(std::move(a0)); }
paritas::dd::Node use_23(paritas::dd::Manager& self, std::vector<Node> a0) { return self.disjoin(std::move(a0)); }
bool use_24(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.intersects(std::move(a0), std::move(a1));
}
bool use_25(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.implies(std::move(a0), std::move(a1));
}
paritas::dd::Node use_26(paritas::dd::Manager& self, std::span<const Variable> a0) {
  return self.variable_set(std::move(a0));
}
paritas::dd::Node use_27(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.exists(std::move(a0), std::move(a1));
}
paritas::dd::Node use_28(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.forall(std::move(a0), std::move(a1));
}
paritas::dd::Node use_29(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1, paritas::dd::Node a2) {
  return self.and_exists(std::move(a0), std::move(a1), std::move(a2));
}
paritas::dd::Node use_30(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1, paritas::dd::Node a2) {
  return self.ite(std::move(a0), std::move(a1), std::move(a2));
}
paritas::dd::Node use_31(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.cofactor(std::move(a0), std::move(a1));
}
paritas::dd::Node use_32(paritas::dd::Manager& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.restrict_to(std::move(a0), std::move(a1));
}
std::size_t use_33(const paritas::dd::Manager& self) { return self.node_count(); }
void use_34(paritas::dd::Manager& self, std::span<const Node> a0) { return self.collect(std::move(a0)); }
void use_35(paritas::dd::Manager& self, std::span<const Variable> a0, std::span<Node> a1) {
  return self.reorder(std::move(a0), std::move(a1));
}
std::uint64_t use_36(const paritas::dd::Manager& self) { return self.steps(); }
void use_37(paritas::dd::Manager& self) { return self.step(); }
}  // namespace paritas::dd::release_85492e4_20

namespace paritas::dd::release_85492e4_21 {
paritas::dd::Cube* use_0() { return nullptr; }
paritas::dd::Cover* use_1() { return nullptr; }
paritas::dd::Node use_2(paritas::dd::Manager& a0, paritas::dd::Cube a1) {
  return paritas::dd::from_cube(a0, std::move(a1));
}
paritas::dd::Node use_3(paritas::dd::Manager& a0, const paritas::dd::Cover& a1) {
  return paritas::dd::from_cover(a0, a1);
}
paritas::dd::Cube use_4(const paritas::dd::Manager& a0, paritas::dd::Node a1) {
  return paritas::dd::pick_cube(a0, std::move(a1));
}
std::vector<bool> use_5(const paritas::dd::Manager& a0, paritas::dd::Node a1) {
  return paritas::dd::pick_assignment(a0, std::move(a1));
}
std::optional<Cover> use_6(paritas::dd::Manager& a0, paritas::dd::Node a1, paritas::dd::Node a2, std::size_t a3) {
  return paritas::dd::irredundant_cover(a0, std::move(a1), std::move(a2), std::move(a3));
}
}  // namespace paritas::dd::release_85492e4_21

namespace paritas::dd::release_85492e4_22 {
std::add_const_t<paritas::dd::Variable>& use_0(const paritas::dd::Literal& self) { return self.variable; }
std::add_const_t<bool>& use_1(const paritas::dd::Literal& self) { return self.positive; }
paritas::dd::Literal use_2(paritas::dd::Variable a0, bool a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::dd::release_85492e4_22

namespace paritas::dd::release_85492e4_23 {
std::vector<Node> use_0(const paritas::dd::Manager& a0, paritas::dd::Node a1, paritas::dd::Level a2) {
  return paritas::dd::cut(a0, std::move(a1), std::move(a2));
}
std::vector<Node> use_1(const paritas::dd::Manager& a0, paritas::dd::Node a1) {
  return paritas::dd::leaves(a0, std::move(a1));
}
std::vector<Case> use_2(paritas::dd::Manager& a0, paritas::dd::Node a1) {
  return paritas::dd::cases(a0, std::move(a1));
}
std::vector<Case> use_3(paritas::dd::Manager& a0, paritas::dd::Node a1, paritas::dd::Level a2) {
  return paritas::dd::cases(a0, std::move(a1), std::move(a2));
}
std::vector<Node> use_4(const paritas::dd::Manager& a0, std::span<const Node> a1) {
  return paritas::dd::inner_nodes(a0, std::move(a1));
}
std::size_t use_5(const paritas::dd::Manager& a0, paritas::dd::Node a1) { return paritas::dd::size(a0, std::move(a1)); }
std::vector<Variable> use_6(const paritas::dd::Manager& a0, std::span<const Node> a1) {
  return paritas::dd::support(a0, std::move(a1));
}
std::vector<Variable> use_7(const paritas::dd::Manager& a0, paritas::dd::Node a1) {
  return paritas::dd::support(a0, std::move(a1));
}
double use_8(const paritas::dd::Manager& a0, paritas::dd::Node a1) { return paritas::dd::density(a0, std::move(a1)); }
}  // namespace paritas::dd::release_85492e4_23

namespace paritas::dd::release_85492e4_24 {
std::optional<Node> use_0(const paritas::dd::Memo& self, paritas::dd::Node a0) { return self.find(std::move(a0)); }
std::optional<Node> use_1(const paritas::dd::Memo& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.find(std::move(a0), std::move(a1));
}
paritas::dd::Node use_2(paritas::dd::Memo& self, paritas::dd::Node a0, paritas::dd::Node a1, paritas::dd::Node a2) {
  return self.store(std::move(a0), std::move(a1), std::move(a2));
}
paritas::dd::Node use_3(paritas::dd::Memo& self, paritas::dd::Node a0, paritas::dd::Node a1) {
  return self.store(std::move(a0), std::move(a1));
}
std::size_t use_4(const paritas::dd::Memo& self) { return self.size(); }
void use_5(paritas::dd::Memo& self) { return self.clear(); }
}  // namespace paritas::dd::release_85492e4_24

namespace paritas::dd::release_85492e4_25 {
paritas::dd::Substitution use_0(paritas::dd::Manager& a0) { return paritas::dd::Substitution(a0); }
paritas::dd::Substitution use_1(const paritas::dd::Manager& a0, paritas::dd::Manager& a1) {
  return paritas::dd::Substitution(a0, a1);
}
void use_2(paritas::dd::Substitution& self, paritas::dd::Variable a0, paritas::dd::Node a1) {
  return self.set(std::move(a0), std::move(a1));
}
paritas::dd::Node use_3(paritas::dd::Substitution& self, paritas::dd::Node a0) {
  return self.operator()(std::move(a0));
}
}  // namespace paritas::dd::release_85492e4_25

namespace paritas::dd::release_85492e4_26 {
std::add_const_t<paritas::dd::Node>& use_0(const paritas::dd::Case& self) { return self.guard; }
std::add_const_t<paritas::dd::Node>& use_1(const paritas::dd::Case& self) { return self.node; }
paritas::dd::Case use_2(paritas::dd::Node a0, paritas::dd::Node a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::dd::release_85492e4_26

namespace paritas::dd::release_85492e4_27 {
paritas::dd::Disjointness use_0(paritas::dd::Manager& a0) { return paritas::dd::Disjointness(a0); }
bool use_1(paritas::dd::Disjointness& self, std::span<const Node> a0) { return self.holds(std::move(a0)); }
std::vector<std::pair<std::size_t, std::size_t>> use_2(paritas::dd::Disjointness& self, std::span<const Node> a0,
                                                       std::span<const Node> a1) {
  return self.overlaps(std::move(a0), std::move(a1));
}
}  // namespace paritas::dd::release_85492e4_27

namespace paritas::dd::release_85492e4_28 {
std::vector<Variable> use_0(const paritas::dd::Manager& a0, std::span<const Node> a1) {
  return paritas::dd::sifted_order(a0, std::move(a1));
}
std::vector<Variable> use_1(const paritas::dd::Manager& a0, std::span<const Node> a1, std::uint64_t a2) {
  return paritas::dd::sifted_order(a0, std::move(a1), std::move(a2));
}
}  // namespace paritas::dd::release_85492e4_28

namespace paritas::release_85492e4_29 {
paritas::Solution use_0() { return paritas::Solution(); }
paritas::Solution use_1(paritas::Vertex a0) { return paritas::Solution(std::move(a0)); }
paritas::Solution use_2(const paritas::Solution& a0) { return paritas::Solution(a0); }
paritas::Solution use_3(paritas::Solution&& a0) { return paritas::Solution(std::move(a0)); }
paritas::Solution& use_4(paritas::Solution& self, const paritas::Solution& a0) { return self.operator=(a0); }
paritas::Solution& use_5(paritas::Solution& self, paritas::Solution&& a0) { return self.operator=(std::move(a0)); }
paritas::Vertex use_6(const paritas::Solution& self) { return self.size(); }
bool use_7(const paritas::Solution& self, paritas::Player a0, paritas::Vertex a1) {
  return self.wins(std::move(a0), std::move(a1));
}
bool use_8(const paritas::Solution& self, paritas::Vertex a0) { return self.is_decided(std::move(a0)); }
paritas::Player use_9(const paritas::Solution& self, paritas::Vertex a0) { return self.winner(std::move(a0)); }
std::optional<Vertex> use_10(const paritas::Solution& self, paritas::Vertex a0) { return self.move(std::move(a0)); }
std::size_t use_11(const paritas::Solution& self, paritas::Player a0) { return self.region_size(std::move(a0)); }
void use_12(paritas::Solution& self, paritas::Vertex a0, paritas::Player a1) {
  return self.set(std::move(a0), std::move(a1));
}
void use_13(paritas::Solution& self, paritas::Vertex a0, paritas::Player a1, std::optional<Vertex> a2) {
  return self.set(std::move(a0), std::move(a1), std::move(a2));
}
}  // namespace paritas::release_85492e4_29

namespace paritas::release_85492e4_30 {
paritas::Game use_0(const paritas::Source& a0) { return paritas::read_game(a0); }
paritas::Game use_1(const paritas::Source& a0, const paritas::Context& a1, const paritas::ReadOptions& a2) {
  return paritas::read_game(a0, a1, a2);
}
void use_2(const paritas::Game& a0, paritas::Output& a1) { return paritas::write_pgsolver(a0, a1); }
void use_3(const paritas::Game& a0, paritas::Output& a1) { return paritas::write_binary(a0, a1); }
void use_4(const paritas::Game& a0, const paritas::Solution* a1, paritas::Output& a2) {
  return paritas::write_dot(a0, std::move(a1), a2);
}
paritas::Solution use_5(const paritas::Source& a0, const paritas::Game& a1) { return paritas::read_solution(a0, a1); }
paritas::Solution use_6(const paritas::Source& a0, const paritas::Game& a1, const paritas::Context& a2) {
  return paritas::read_solution(a0, a1, a2);
}
void use_7(const paritas::Game& a0, const paritas::Solution& a1, paritas::Output& a2) {
  return paritas::write_solution(a0, a1, a2);
}
}  // namespace paritas::release_85492e4_30

namespace paritas::release_85492e4_31 {
std::add_const_t<bool>& use_0(const paritas::ReadOptions& self) { return self.min_parity; }
std::add_const_t<bool>& use_1(const paritas::ReadOptions& self) { return self.names; }
paritas::ReadOptions use_2(bool a0, bool a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::release_85492e4_31

namespace paritas::release_85492e4_32 {
std::vector<std::string> use_0() { return paritas::solver_names(); }
paritas::Solution use_1(const paritas::Game& a0) { return paritas::solve(a0); }
paritas::Solution use_2(const paritas::Game& a0, const paritas::Context& a1, const paritas::SolveOptions& a2) {
  return paritas::solve(a0, a1, a2);
}
}  // namespace paritas::release_85492e4_32

namespace paritas::release_85492e4_33 {
std::add_const_t<std::string>& use_0(const paritas::SolveOptions& self) { return self.solver; }
std::add_const_t<bool>& use_1(const paritas::SolveOptions& self) { return self.preprocess; }
paritas::SolveOptions use_2(std::string a0, bool a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::release_85492e4_33

namespace paritas::release_85492e4_34 {
std::optional<Rejection> use_0(const paritas::Game& a0, const paritas::Solution& a1) { return paritas::verify(a0, a1); }
std::optional<Rejection> use_1(const paritas::Game& a0, const paritas::Solution& a1, const paritas::Context& a2) {
  return paritas::verify(a0, a1, a2);
}
}  // namespace paritas::release_85492e4_34

namespace paritas::release_85492e4_35 {
std::add_const_t<std::string>& use_0(const paritas::Rejection& self) { return self.reason; }
std::add_const_t<std::vector<Vertex>>& use_1(const paritas::Rejection& self) { return self.vertices; }
paritas::Rejection use_2(std::string a0, std::vector<Vertex> a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::release_85492e4_35

namespace paritas::finite::release_85492e4_36 {
auto use_0() { return paritas::finite::max_ef_letters; }
paritas::finite::EfResult use_1(std::span<const std::string> a0, std::span<const std::string> a1, std::uint64_t a2) {
  return paritas::finite::play_ef_game(std::move(a0), std::move(a1), std::move(a2));
}
paritas::finite::EfResult use_2(std::span<const std::string> a0, std::span<const std::string> a1, std::uint64_t a2,
                                const paritas::finite::EfOptions& a3, const paritas::Context& a4) {
  return paritas::finite::play_ef_game(std::move(a0), std::move(a1), std::move(a2), a3, a4);
}
}  // namespace paritas::finite::release_85492e4_36

namespace paritas::finite::release_85492e4_37 {
std::add_const_t<std::size_t>& use_0(const paritas::finite::EfOptions& self) { return self.whole_up_to; }
paritas::finite::EfOptions use_1(std::size_t a0) { return {std::move(a0)}; }
}  // namespace paritas::finite::release_85492e4_37

namespace paritas::finite::release_85492e4_38 {
std::add_const_t<std::optional<std::string>>& use_0(const paritas::finite::EfResult& self) { return self.formula; }
std::add_const_t<std::uint32_t>& use_1(const paritas::finite::EfResult& self) { return self.rounds_needed; }
std::add_const_t<paritas::Game>& use_2(const paritas::finite::EfResult& self) { return self.game; }
paritas::finite::EfResult use_3(std::optional<std::string> a0, std::uint32_t a1, paritas::Game a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::finite::release_85492e4_38

namespace paritas::release_85492e4_39 {
std::vector<paritas::WordLength> use_0() { return {paritas::WordLength::finite, paritas::WordLength::infinite}; }
paritas::Regex use_1(const paritas::Source& a0, paritas::WordLength a1) {
  return paritas::parse_regex(a0, std::move(a1));
}
std::vector<std::string> use_2(const paritas::Source& a0) { return paritas::parse_word(a0); }
std::string use_3(std::span<const std::string> a0) { return paritas::word_text(std::move(a0)); }
}  // namespace paritas::release_85492e4_39

namespace paritas::release_85492e4_40 {
using Kind = paritas::Regex::Kind;
using Node = paritas::Regex::Node;
std::vector<paritas::Regex::Kind> use_0() {
  return {paritas::Regex::Kind::letter,    paritas::Regex::Kind::sum,   paritas::Regex::Kind::product,
          paritas::Regex::Kind::star,      paritas::Regex::Kind::omega, paritas::Regex::Kind::intersection,
          paritas::Regex::Kind::complement};
}
std::add_const_t<std::vector<std::string>>& use_1(const paritas::Regex& self) { return self.letters; }
std::add_const_t<std::vector<Node>>& use_2(const paritas::Regex& self) { return self.nodes; }
paritas::Regex use_3(std::vector<std::string> a0, std::vector<Node> a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::release_85492e4_40

namespace paritas::release_85492e4_41 {
using Kind = paritas::Regex::Kind;
using Node = paritas::Regex::Node;
std::add_const_t<paritas::Regex::Kind>& use_0(const paritas::Regex::Node& self) { return self.kind; }
std::add_const_t<std::uint32_t>& use_1(const paritas::Regex::Node& self) { return self.letter; }
std::add_const_t<std::vector<std::uint32_t>>& use_2(const paritas::Regex::Node& self) { return self.operands; }
paritas::Regex::Node use_3(paritas::Regex::Kind a0, std::uint32_t a1, std::vector<std::uint32_t> a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::release_85492e4_41

namespace paritas::finite::release_85492e4_42 {
std::optional<Counter> use_0(const paritas::Regex& a0) { return paritas::finite::find_counter(a0); }
std::optional<Counter> use_1(const paritas::Regex& a0, const paritas::Context& a1) {
  return paritas::finite::find_counter(a0, a1);
}
}  // namespace paritas::finite::release_85492e4_42

namespace paritas::finite::release_85492e4_43 {
std::add_const_t<std::vector<std::string>>& use_0(const paritas::finite::Counter& self) { return self.prefix; }
std::add_const_t<std::vector<std::string>>& use_1(const paritas::finite::Counter& self) { return self.word; }
std::add_const_t<std::vector<std::string>>& use_2(const paritas::finite::Counter& self) { return self.suffix; }
std::add_const_t<std::uint32_t>& use_3(const paritas::finite::Counter& self) { return self.period; }
std::add_const_t<bool>& use_4(const paritas::finite::Counter& self) { return self.accepts_multiples; }
paritas::finite::Counter use_5(std::vector<std::string> a0, std::vector<std::string> a1, std::vector<std::string> a2,
                               std::uint32_t a3, bool a4) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4)};
}
}  // namespace paritas::finite::release_85492e4_43

namespace paritas::word::release_85492e4_44 {
paritas::word::Mark* use_0() { return nullptr; }
}  // namespace paritas::word::release_85492e4_44

namespace paritas::word::release_85492e4_45 {
paritas::word::Marks use_0() { return paritas::word::Marks(); }
paritas::word::Marks use_1(std::initializer_list<Mark> a0) { return paritas::word::Marks(std::move(a0)); }
paritas::word::Marks use_2(const paritas::word::Marks& a0) { return paritas::word::Marks(a0); }
paritas::word::Marks use_3(paritas::word::Marks&& a0) { return paritas::word::Marks(std::move(a0)); }
paritas::word::Marks& use_4(paritas::word::Marks& self, const paritas::word::Marks& a0) { return self.operator=(a0); }
paritas::word::Marks& use_5(paritas::word::Marks& self, paritas::word::Marks&& a0) {
  return self.operator=(std::move(a0));
}
paritas::word::Marks use_6(paritas::word::Mark a0) { return paritas::word::Marks::first(std::move(a0)); }
bool use_7(const paritas::word::Marks& self) { return self.empty(); }
std::size_t use_8(const paritas::word::Marks& self) { return self.size(); }
bool use_9(const paritas::word::Marks& self, paritas::word::Mark a0) { return self.contains(std::move(a0)); }
bool use_10(const paritas::word::Marks& self, const paritas::word::Marks& a0) { return self.intersects(a0); }
bool use_11(const paritas::word::Marks& self, const paritas::word::Marks& a0) { return self.is_subset_of(a0); }
paritas::word::Mark use_12(const paritas::word::Marks& self) { return self.bound(); }
void use_13(paritas::word::Marks& self, paritas::word::Mark a0) { return self.insert(std::move(a0)); }
void use_14(paritas::word::Marks& self, paritas::word::Mark a0) { return self.erase(std::move(a0)); }
paritas::word::Marks& use_15(paritas::word::Marks& self, const paritas::word::Marks& a0) { return self.operator|=(a0); }
paritas::word::Marks& use_16(paritas::word::Marks& self, const paritas::word::Marks& a0) { return self.operator&=(a0); }
paritas::word::Marks& use_17(paritas::word::Marks& self, const paritas::word::Marks& a0) { return self.operator-=(a0); }
paritas::word::Marks use_18(const paritas::word::Marks& self, paritas::word::Mark a0) {
  return self.shifted(std::move(a0));
}
std::vector<Mark> use_19(const paritas::word::Marks& self) { return self.list(); }
std::size_t use_20(const paritas::word::Marks& self) { return self.hash(); }
}  // namespace paritas::word::release_85492e4_45

namespace paritas::word::release_85492e4_46 {
std::optional<ParityCondition> use_0(const paritas::word::Acceptance& a0) { return paritas::word::as_parity(a0); }
}  // namespace paritas::word::release_85492e4_46

namespace paritas::word::release_85492e4_47 {
std::add_const_t<bool>& use_0(const paritas::word::ParityConvention& self) { return self.max; }
std::add_const_t<bool>& use_1(const paritas::word::ParityConvention& self) { return self.even; }
paritas::word::ParityConvention use_2(bool a0, bool a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::word::release_85492e4_47

namespace paritas::word::release_85492e4_48 {
using Kind = paritas::word::Acceptance::Kind;
std::vector<paritas::word::Acceptance::Kind> use_0() {
  return {paritas::word::Acceptance::Kind::always,      paritas::word::Acceptance::Kind::never,
          paritas::word::Acceptance::Kind::inf,         paritas::word::Acceptance::Kind::fin,
          paritas::word::Acceptance::Kind::conjunction, paritas::word::Acceptance::Kind::disjunction};
}
paritas::word::Acceptance use_1() { return paritas::word::Acceptance(); }
paritas::word::Acceptance use_2() { return paritas::word::Acceptance::always(); }
paritas::word::Acceptance use_3() { return paritas::word::Acceptance::never(); }
paritas::word::Acceptance use_4(paritas::word::Mark a0) { return paritas::word::Acceptance::inf(std::move(a0)); }
paritas::word::Acceptance use_5(paritas::word::Mark a0) { return paritas::word::Acceptance::fin(std::move(a0)); }
paritas::word::Acceptance use_6() { return paritas::word::Acceptance::buchi(); }
paritas::word::Acceptance use_7() { return paritas::word::Acceptance::co_buchi(); }
paritas::word::Acceptance use_8(paritas::word::Mark a0) {
  return paritas::word::Acceptance::generalized_buchi(std::move(a0));
}
paritas::word::Acceptance use_9(paritas::word::Mark a0) { return paritas::word::Acceptance::rabin(std::move(a0)); }
paritas::word::Acceptance use_10(paritas::word::Mark a0) { return paritas::word::Acceptance::streett(std::move(a0)); }
paritas::word::Acceptance use_11(paritas::word::Mark a0) { return paritas::word::Acceptance::parity(std::move(a0)); }
paritas::word::Acceptance use_12(paritas::word::Mark a0, paritas::word::ParityConvention a1) {
  return paritas::word::Acceptance::parity(std::move(a0), std::move(a1));
}
paritas::word::Acceptance use_13(const paritas::word::Acceptance& self) { return self.operator~(); }
paritas::word::Acceptance::Kind use_14(const paritas::word::Acceptance& self) { return self.kind(); }
bool use_15(const paritas::word::Acceptance& self) { return self.is_always(); }
bool use_16(const paritas::word::Acceptance& self) { return self.is_never(); }
bool use_17(const paritas::word::Acceptance& self) { return self.is_atom(); }
paritas::word::Mark use_18(const paritas::word::Acceptance& self) { return self.mark(); }
const std::vector<Acceptance>& use_19(const paritas::word::Acceptance& self) { return self.operands(); }
bool use_20(const paritas::word::Acceptance& self, const paritas::word::Marks& a0) { return self.accepts(a0); }
paritas::word::Marks use_21(const paritas::word::Acceptance& self) { return self.marks(); }
paritas::word::Acceptance use_22(const paritas::word::Acceptance& self, paritas::word::Mark a0) {
  return self.shifted(std::move(a0));
}
paritas::word::Acceptance use_23(const paritas::word::Acceptance& self, const paritas::word::Marks& a0) {
  return self.restricted_to(a0);
}
std::string use_24(const paritas::word::Acceptance& self) { return self.to_string(); }
std::string use_25(const paritas::word::Acceptance& self, paritas::word::Mark a0) { return self.name(std::move(a0)); }
}  // namespace paritas::word::release_85492e4_48

namespace paritas::word::release_85492e4_49 {
std::add_const_t<std::vector<std::uint32_t>>& use_0(const paritas::word::ParityCondition& self) { return self.of_mark; }
std::add_const_t<std::uint32_t>& use_1(const paritas::word::ParityCondition& self) { return self.unmarked; }
std::uint32_t use_2(const paritas::word::ParityCondition& self, const paritas::word::Marks& a0) {
  return self.priority(a0);
}
paritas::word::ParityCondition use_3(std::vector<std::uint32_t> a0, std::uint32_t a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::word::release_85492e4_49

namespace paritas::word::release_85492e4_50 {
paritas::word::State* use_0() { return nullptr; }
paritas::word::Destination* use_1() { return nullptr; }
dd::Node use_2(const paritas::word::Automaton& a0, paritas::word::State a1) {
  return paritas::word::enabled_letters(a0, std::move(a1));
}
std::optional<State> use_3(const paritas::word::Automaton& a0) { return paritas::word::nondeterministic_state(a0); }
bool use_4(const paritas::word::Automaton& a0) { return paritas::word::is_deterministic(a0); }
bool use_5(const paritas::word::Automaton& a0) { return paritas::word::is_complete(a0); }
void use_6(paritas::word::Automaton& a0) { return paritas::word::merge_edges(a0); }
void use_7(paritas::word::Automaton& a0) { return paritas::word::complete(a0); }
}  // namespace paritas::word::release_85492e4_50

namespace paritas::word::release_85492e4_51 {
paritas::word::Alphabet use_0() { return paritas::word::Alphabet(); }
paritas::word::Alphabet use_1(const paritas::Context& a0) { return paritas::word::Alphabet(a0); }
dd::Manager& use_2(paritas::word::Alphabet& self) { return self.diagrams(); }
dd::Variable use_3(paritas::word::Alphabet& self, std::string_view a0) { return self.proposition(std::move(a0)); }
std::optional<dd::Variable> use_4(const paritas::word::Alphabet& self, std::string_view a0) {
  return self.find(std::move(a0));
}
const std::string& use_5(const paritas::word::Alphabet& self, dd::Variable a0) { return self.name(std::move(a0)); }
}  // namespace paritas::word::release_85492e4_51

namespace paritas::word::release_85492e4_52 {
std::add_const_t<dd::Node>& use_0(const paritas::word::Edge& self) { return self.label; }
std::add_const_t<paritas::word::Destination>& use_1(const paritas::word::Edge& self) { return self.target; }
std::add_const_t<paritas::word::Marks>& use_2(const paritas::word::Edge& self) { return self.marks; }
paritas::word::Edge use_3(dd::Node a0, paritas::word::Destination a1, paritas::word::Marks a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::word::release_85492e4_52

namespace paritas::word::release_85492e4_53 {
paritas::word::Automaton use_0(std::shared_ptr<Alphabet> a0) { return paritas::word::Automaton(std::move(a0)); }
std::add_const_t<std::shared_ptr<Alphabet>>& use_1(const paritas::word::Automaton& self) { return self.alphabet; }
std::add_const_t<std::vector<dd::Variable>>& use_2(const paritas::word::Automaton& self) { return self.propositions; }
std::add_const_t<std::optional<std::vector<dd::Variable>>>& use_3(const paritas::word::Automaton& self) {
  return self.controllable;
}
std::add_const_t<paritas::word::Acceptance>& use_4(const paritas::word::Automaton& self) { return self.acceptance; }
std::add_const_t<paritas::word::Mark>& use_5(const paritas::word::Automaton& self) { return self.mark_count; }
std::add_const_t<std::vector<Destination>>& use_6(const paritas::word::Automaton& self) { return self.initial; }
std::add_const_t<std::vector<std::vector<Edge>>>& use_7(const paritas::word::Automaton& self) { return self.edges; }
std::add_const_t<std::string>& use_8(const paritas::word::Automaton& self) { return self.name; }
std::add_const_t<std::vector<std::string>>& use_9(const paritas::word::Automaton& self) { return self.state_names; }
dd::Manager& use_10(const paritas::word::Automaton& self) { return self.diagrams(); }
paritas::word::State use_11(const paritas::word::Automaton& self) { return self.state_count(); }
std::size_t use_12(const paritas::word::Automaton& self) { return self.edge_count(); }
paritas::word::State use_13(paritas::word::Automaton& self) { return self.add_state(); }
void use_14(paritas::word::Automaton& self, paritas::word::State a0, dd::Node a1, paritas::word::Destination a2) {
  return self.add_edge(std::move(a0), std::move(a1), std::move(a2));
}
void use_15(paritas::word::Automaton& self, paritas::word::State a0, dd::Node a1, paritas::word::Destination a2,
            paritas::word::Marks a3) {
  return self.add_edge(std::move(a0), std::move(a1), std::move(a2), std::move(a3));
}
void use_16(paritas::word::Automaton& self, paritas::word::Acceptance a0) { return self.set_acceptance(std::move(a0)); }
paritas::word::Destination use_17(paritas::word::Automaton& self, std::vector<State> a0) {
  return self.conjunction(std::move(a0));
}
bool use_18(paritas::word::Destination a0) { return paritas::word::Automaton::is_conjunction(std::move(a0)); }
std::span<const State> use_19(const paritas::word::Automaton& self, const paritas::word::Destination& a0) {
  return self.members(a0);
}
bool use_20(const paritas::word::Automaton& self) { return self.has_universal_branching(); }
}  // namespace paritas::word::release_85492e4_53

namespace paritas::release_85492e4_54 {
word::Automaton use_0(const paritas::Source& a0) { return paritas::read_kripke(a0); }
word::Automaton use_1(const paritas::Source& a0, const paritas::Context& a1) { return paritas::read_kripke(a0, a1); }
}  // namespace paritas::release_85492e4_54

namespace paritas::release_85492e4_55 {
auto use_0() { return paritas::max_formula_depth; }
std::vector<paritas::Op> use_1() {
  return {paritas::Op::True,          paritas::Op::False, paritas::Op::Atom,    paritas::Op::Variable,
          paritas::Op::Not,           paritas::Op::And,   paritas::Op::Or,      paritas::Op::Implies,
          paritas::Op::Iff,           paritas::Op::Xor,   paritas::Op::Next,    paritas::Op::Finally,
          paritas::Op::Globally,      paritas::Op::Until, paritas::Op::Release, paritas::Op::WeakUntil,
          paritas::Op::StrongRelease, paritas::Op::Mu,    paritas::Op::Nu};
}
std::vector<Formula> use_2(paritas::Formula a0) { return paritas::subformulas(std::move(a0)); }
std::vector<std::string> use_3(paritas::Formula a0) { return paritas::propositions_of(std::move(a0)); }
std::vector<Formula> use_4(paritas::Op a0, paritas::Formula a1) { return paritas::split(std::move(a0), std::move(a1)); }
}  // namespace paritas::release_85492e4_55

namespace paritas::release_85492e4_56 {
paritas::Formula use_0() { return paritas::Formula(); }
bool use_1(const paritas::Formula& self) { return self.operator bool(); }
paritas::Op use_2(const paritas::Formula& self) { return self.op(); }
bool use_3(const paritas::Formula& self, paritas::Op a0) { return self.is(std::move(a0)); }
std::span<const Formula> use_4(const paritas::Formula& self) { return self.operands(); }
paritas::Formula use_5(const paritas::Formula& self, std::size_t a0) { return self.operator[](std::move(a0)); }
const std::string& use_6(const paritas::Formula& self) { return self.name(); }
std::uint32_t use_7(const paritas::Formula& self) { return self.id(); }
std::uint32_t use_8(const paritas::Formula& self) { return self.depth(); }
bool use_9(const paritas::Formula& self) { return self.is_propositional(); }
bool use_10(const paritas::Formula& self) { return self.is_closed(); }
bool use_11(const paritas::Formula& self, std::string_view a0) { return self.has_free(std::move(a0)); }
bool use_12(const paritas::Formula& self, const paritas::Formula& a0) { return self.operator==(a0); }
std::strong_ordering use_13(const paritas::Formula& self, paritas::Formula a0) {
  return self.operator<=>(std::move(a0));
}
}  // namespace paritas::release_85492e4_56

namespace paritas::release_85492e4_57 {
paritas::Formulas use_0() { return paritas::Formulas(); }
paritas::Formulas use_1(paritas::Formulas&& a0) { return paritas::Formulas(std::move(a0)); }
paritas::Formulas& use_2(paritas::Formulas& self, paritas::Formulas&& a0) { return self.operator=(std::move(a0)); }
paritas::Formula use_3(paritas::Formulas& self, bool a0) { return self.constant(std::move(a0)); }
paritas::Formula use_4(paritas::Formulas& self, std::string_view a0) { return self.atom(std::move(a0)); }
paritas::Formula use_5(paritas::Formulas& self, std::string_view a0) { return self.variable(std::move(a0)); }
paritas::Formula use_6(paritas::Formulas& self, paritas::Op a0, std::string_view a1, paritas::Formula a2) {
  return self.binder(std::move(a0), std::move(a1), std::move(a2));
}
paritas::Formula use_7(paritas::Formulas& self, paritas::Op a0, std::vector<Formula> a1) {
  return self.make(std::move(a0), std::move(a1));
}
paritas::Formula use_8(paritas::Formulas& self, paritas::Op a0, std::vector<Formula> a1) {
  return self.fold(std::move(a0), std::move(a1));
}
paritas::Formula use_9(paritas::Formulas& self, paritas::Formula a0, std::vector<Formula> a1) {
  return self.rebuild(std::move(a0), std::move(a1));
}
std::size_t use_10(const paritas::Formulas& self) { return self.size(); }
}  // namespace paritas::release_85492e4_57

namespace paritas::release_85492e4_58 {
paritas::Letter* use_0() { return nullptr; }
paritas::Lasso use_1(const paritas::Source& a0) { return paritas::parse_lasso(a0); }
std::string use_2(const paritas::Lasso& a0) { return paritas::lasso_text(a0); }
paritas::Lasso use_3(paritas::Lasso a0) { return paritas::shortened(std::move(a0)); }
paritas::Lasso use_4(const paritas::Lasso& a0, std::span<const std::string> a1) {
  return paritas::over(a0, std::move(a1));
}
bool use_5(paritas::Formula a0, const paritas::Lasso& a1) { return paritas::evaluate(std::move(a0), a1); }
bool use_6(paritas::Formula a0, const paritas::Lasso& a1, const paritas::Context& a2) {
  return paritas::evaluate(std::move(a0), a1, a2);
}
}  // namespace paritas::release_85492e4_58

namespace paritas::release_85492e4_59 {
std::add_const_t<std::vector<std::string>>& use_0(const paritas::Lasso& self) { return self.propositions; }
std::add_const_t<std::vector<Letter>>& use_1(const paritas::Lasso& self) { return self.prefix; }
std::add_const_t<std::vector<Letter>>& use_2(const paritas::Lasso& self) { return self.cycle; }
std::size_t use_3(const paritas::Lasso& self) { return self.size(); }
const paritas::Letter& use_4(const paritas::Lasso& self, std::size_t a0) { return self.operator[](std::move(a0)); }
std::size_t use_5(const paritas::Lasso& self, std::size_t a0) { return self.next(std::move(a0)); }
bool use_6(const paritas::Lasso& self, const paritas::Lasso& a0) { return self.operator==(a0); }
paritas::Lasso use_7(std::vector<std::string> a0, std::vector<Letter> a1, std::vector<Letter> a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::release_85492e4_59

namespace paritas::release_85492e4_60 {
paritas::LinearAnswer use_0(paritas::Formulas& a0, paritas::Formula a1) {
  return paritas::check_validity(a0, std::move(a1));
}
paritas::LinearAnswer use_1(paritas::Formulas& a0, paritas::Formula a1, const paritas::LinearOptions& a2,
                            const paritas::Context& a3) {
  return paritas::check_validity(a0, std::move(a1), a2, a3);
}
paritas::LinearAnswer use_2(paritas::Formulas& a0, paritas::Formula a1) {
  return paritas::check_satisfiability(a0, std::move(a1));
}
paritas::LinearAnswer use_3(paritas::Formulas& a0, paritas::Formula a1, const paritas::LinearOptions& a2,
                            const paritas::Context& a3) {
  return paritas::check_satisfiability(a0, std::move(a1), a2, a3);
}
paritas::LinearAnswer use_4(paritas::Formulas& a0, paritas::Formula a1, const paritas::Lasso& a2) {
  return paritas::check_word(a0, std::move(a1), a2);
}
paritas::LinearAnswer use_5(paritas::Formulas& a0, paritas::Formula a1, const paritas::Lasso& a2,
                            const paritas::Context& a3) {
  return paritas::check_word(a0, std::move(a1), a2, a3);
}
paritas::LinearAnswer use_6(paritas::Formulas& a0, paritas::Formula a1, const word::Automaton& a2) {
  return paritas::check_model(a0, std::move(a1), a2);
}
paritas::LinearAnswer use_7(paritas::Formulas& a0, paritas::Formula a1, const word::Automaton& a2,
                            const paritas::LinearOptions& a3, const paritas::Context& a4) {
  return paritas::check_model(a0, std::move(a1), a2, a3, a4);
}
}  // namespace paritas::release_85492e4_60

namespace paritas::release_85492e4_61 {
std::add_const_t<std::vector<std::string>>& use_0(const paritas::LinearOptions& self) { return self.alphabet; }
std::add_const_t<bool>& use_1(const paritas::LinearOptions& self) { return self.simplify; }
paritas::LinearOptions use_2(std::vector<std::string> a0, bool a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::release_85492e4_61

namespace paritas::release_85492e4_62 {
std::add_const_t<bool>& use_0(const paritas::LinearAnswer& self) { return self.yes; }
std::add_const_t<std::optional<Lasso>>& use_1(const paritas::LinearAnswer& self) { return self.word; }
std::add_const_t<std::vector<word::State>>& use_2(const paritas::LinearAnswer& self) { return self.path; }
std::add_const_t<paritas::Game>& use_3(const paritas::LinearAnswer& self) { return self.game; }
paritas::LinearAnswer use_4(bool a0, std::optional<Lasso> a1, std::vector<word::State> a2, paritas::Game a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::release_85492e4_62

namespace paritas::modal::release_85492e4_63 {
paritas::modal::State* use_0() { return nullptr; }
paritas::modal::Label* use_1() { return nullptr; }
bool use_2(const paritas::Source& a0) { return paritas::modal::is_aut(a0); }
paritas::modal::Model use_3(const paritas::Source& a0, std::span<const std::string> a1) {
  return paritas::modal::read_model(a0, std::move(a1));
}
paritas::modal::Model use_4(const paritas::Source& a0, std::span<const std::string> a1, const paritas::Context& a2) {
  return paritas::modal::read_model(a0, std::move(a1), a2);
}
void use_5(const paritas::modal::Model& a0, paritas::Output& a1) { return paritas::modal::write_aut(a0, a1); }
}  // namespace paritas::modal::release_85492e4_63

namespace paritas::modal::release_85492e4_64 {
std::add_const_t<paritas::modal::State>& use_0(const paritas::modal::Transition& self) { return self.source; }
std::add_const_t<paritas::modal::Label>& use_1(const paritas::modal::Transition& self) { return self.label; }
std::add_const_t<paritas::modal::State>& use_2(const paritas::modal::Transition& self) { return self.target; }
bool use_3(const paritas::modal::Transition& self, const paritas::modal::Transition& a0) { return self.operator==(a0); }
paritas::modal::Transition use_4(paritas::modal::State a0, paritas::modal::Label a1, paritas::modal::State a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::modal::release_85492e4_64

namespace paritas::modal::release_85492e4_65 {
std::add_const_t<std::string>& use_0(const paritas::modal::Proposition& self) { return self.name; }
std::add_const_t<std::vector<State>>& use_1(const paritas::modal::Proposition& self) { return self.states; }
paritas::modal::Proposition use_2(std::string a0, std::vector<State> a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::modal::release_85492e4_65

namespace paritas::modal::release_85492e4_66 {
std::add_const_t<std::vector<State>>& use_0(const paritas::modal::KripkeDetails& self) { return self.origins; }
std::add_const_t<paritas::modal::State>& use_1(const paritas::modal::KripkeDetails& self) { return self.origin_count; }
std::add_const_t<word::Acceptance>& use_2(const paritas::modal::KripkeDetails& self) { return self.fairness; }
std::add_const_t<std::vector<word::Marks>>& use_3(const paritas::modal::KripkeDetails& self) { return self.marks; }
paritas::modal::KripkeDetails use_4(std::vector<State> a0, paritas::modal::State a1, word::Acceptance a2,
                                    std::vector<word::Marks> a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::modal::release_85492e4_66

namespace paritas::modal::release_85492e4_67 {
std::add_const_t<std::string>& use_0(const paritas::modal::Model& self) { return self.name; }
std::add_const_t<paritas::modal::State>& use_1(const paritas::modal::Model& self) { return self.size; }
std::add_const_t<std::vector<State>>& use_2(const paritas::modal::Model& self) { return self.initial; }
std::add_const_t<std::vector<std::string>>& use_3(const paritas::modal::Model& self) { return self.actions; }
std::add_const_t<std::vector<Proposition>>& use_4(const paritas::modal::Model& self) { return self.propositions; }
std::add_const_t<std::optional<KripkeDetails>>& use_5(const paritas::modal::Model& self) { return self.kripke; }
paritas::modal::Transition use_6(const paritas::modal::Model& self, paritas::modal::State a0, std::uint64_t a1) {
  return self.transition(std::move(a0), std::move(a1));
}
bool use_7(const paritas::modal::Model& self, paritas::modal::State a0) { return self.is_dead_end(std::move(a0)); }
bool use_8(const paritas::modal::Model& self) { return self.has_fairness(); }
paritas::modal::State use_9(const paritas::modal::Model& self, paritas::modal::State a0) {
  return self.number_in_file(std::move(a0));
}
}  // namespace paritas::modal::release_85492e4_67

namespace paritas::modal::release_85492e4_68 {
std::vector<paritas::modal::Logic> use_0() {
  return {paritas::modal::Logic::ctl, paritas::modal::Logic::ctlstar, paritas::modal::Logic::mu,
          paritas::modal::Logic::pdl};
}
std::vector<paritas::modal::Kind> use_1() {
  return {paritas::modal::Kind::True,   paritas::modal::Kind::False,       paritas::modal::Kind::Not,
          paritas::modal::Kind::And,    paritas::modal::Kind::Or,          paritas::modal::Kind::Implies,
          paritas::modal::Kind::Iff,    paritas::modal::Kind::Proposition, paritas::modal::Kind::Variable,
          paritas::modal::Kind::Mu,     paritas::modal::Kind::Nu,          paritas::modal::Kind::Diamond,
          paritas::modal::Kind::Box,    paritas::modal::Kind::Action,      paritas::modal::Kind::Sequence,
          paritas::modal::Kind::Choice, paritas::modal::Kind::Star,        paritas::modal::Kind::Plus,
          paritas::modal::Kind::Test,   paritas::modal::Kind::All,         paritas::modal::Kind::Exists,
          paritas::modal::Kind::Boolean};
}
paritas::modal::Formula use_2(const paritas::Source& a0, paritas::modal::Logic a1) {
  return paritas::modal::parse(a0, std::move(a1));
}
paritas::modal::Formula use_3(const paritas::Source& a0, paritas::modal::Logic a1, const paritas::Context& a2) {
  return paritas::modal::parse(a0, std::move(a1), a2);
}
std::string use_4(std::string_view a0) { return paritas::modal::canonical_action(std::move(a0)); }
}  // namespace paritas::modal::release_85492e4_68

namespace paritas::modal::release_85492e4_69 {
std::add_const_t<paritas::modal::Kind>& use_0(const paritas::modal::Node& self) { return self.kind; }
std::add_const_t<std::vector<std::uint32_t>>& use_1(const paritas::modal::Node& self) { return self.operands; }
std::add_const_t<std::string>& use_2(const paritas::modal::Node& self) { return self.name; }
std::add_const_t<std::size_t>& use_3(const paritas::modal::Node& self) { return self.offset; }
std::add_const_t<std::uint32_t>& use_4(const paritas::modal::Node& self) { return self.binder; }
std::add_const_t<bool>& use_5(const paritas::modal::Node& self) { return self.looks_bound; }
std::add_const_t<paritas::Formula>& use_6(const paritas::modal::Node& self) { return self.path; }
paritas::modal::Node use_7(paritas::modal::Kind a0, std::vector<std::uint32_t> a1, std::string a2, std::size_t a3,
                           std::uint32_t a4, bool a5, paritas::Formula a6) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4), std::move(a5), std::move(a6)};
}
}  // namespace paritas::modal::release_85492e4_69

namespace paritas::modal::release_85492e4_70 {
std::add_const_t<paritas::modal::Logic>& use_0(const paritas::modal::Formula& self) { return self.logic; }
std::add_const_t<paritas::Source>& use_1(const paritas::modal::Formula& self) { return self.source; }
std::add_const_t<std::vector<Node>>& use_2(const paritas::modal::Formula& self) { return self.nodes; }
std::add_const_t<std::uint32_t>& use_3(const paritas::modal::Formula& self) { return self.binder_count; }
std::add_const_t<std::vector<std::string>>& use_4(const paritas::modal::Formula& self) { return self.propositions; }
std::add_const_t<std::shared_ptr<Formulas>>& use_5(const paritas::modal::Formula& self) { return self.paths; }
std::uint32_t use_6(const paritas::modal::Formula& self) { return self.root(); }
bool use_7(const paritas::modal::Formula& self) { return self.quantifies_paths(); }
paritas::modal::Formula use_8(paritas::modal::Logic a0, paritas::Source a1, std::vector<Node> a2, std::uint32_t a3,
                              std::vector<std::string> a4, std::shared_ptr<Formulas> a5) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4), std::move(a5)};
}
}  // namespace paritas::modal::release_85492e4_70

namespace paritas::modal::release_85492e4_71 {
paritas::modal::CheckAnswer use_0(const paritas::modal::Formula& a0, const paritas::modal::Model& a1) {
  return paritas::modal::check(a0, a1);
}
paritas::modal::CheckAnswer use_1(const paritas::modal::Formula& a0, const paritas::modal::Model& a1,
                                  const paritas::modal::CheckOptions& a2, const paritas::Context& a3) {
  return paritas::modal::check(a0, a1, a2, a3);
}
void use_2(const paritas::modal::Evidence& a0, const paritas::modal::Model& a1, const paritas::modal::Formula& a2,
           paritas::Output& a3) {
  return paritas::modal::write_evidence(a0, a1, a2, a3);
}
std::string use_3(const paritas::modal::Evidence& a0, const paritas::modal::Model& a1) {
  return paritas::modal::summary(a0, a1);
}
paritas::modal::PdlAnswer use_4(const paritas::modal::Formula& a0) { return paritas::modal::check_satisfiability(a0); }
paritas::modal::PdlAnswer use_5(const paritas::modal::Formula& a0, const paritas::modal::PdlOptions& a1,
                                const paritas::Context& a2) {
  return paritas::modal::check_satisfiability(a0, a1, a2);
}
paritas::modal::PdlAnswer use_6(const paritas::modal::Formula& a0) { return paritas::modal::check_validity(a0); }
paritas::modal::PdlAnswer use_7(const paritas::modal::Formula& a0, const paritas::modal::PdlOptions& a1,
                                const paritas::Context& a2) {
  return paritas::modal::check_validity(a0, a1, a2);
}
}  // namespace paritas::modal::release_85492e4_71

namespace paritas::modal::release_85492e4_72 {
using Shape = paritas::modal::Evidence::Shape;
std::vector<paritas::modal::Evidence::Shape> use_0() {
  return {paritas::modal::Evidence::Shape::path, paritas::modal::Evidence::Shape::lasso,
          paritas::modal::Evidence::Shape::part};
}
std::add_const_t<paritas::modal::Evidence::Shape>& use_1(const paritas::modal::Evidence& self) { return self.shape; }
std::add_const_t<paritas::modal::State>& use_2(const paritas::modal::Evidence& self) { return self.start; }
std::add_const_t<std::vector<Transition>>& use_3(const paritas::modal::Evidence& self) { return self.transitions; }
std::add_const_t<std::size_t>& use_4(const paritas::modal::Evidence& self) { return self.prefix; }
paritas::modal::Evidence use_5(paritas::modal::Evidence::Shape a0, paritas::modal::State a1, std::vector<Transition> a2,
                               std::size_t a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::modal::release_85492e4_72

namespace paritas::modal::release_85492e4_73 {
std::add_const_t<bool>& use_0(const paritas::modal::CheckOptions& self) { return self.states; }
std::add_const_t<bool>& use_1(const paritas::modal::CheckOptions& self) { return self.simplify; }
paritas::modal::CheckOptions use_2(bool a0, bool a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::modal::release_85492e4_73

namespace paritas::modal::release_85492e4_74 {
std::add_const_t<bool>& use_0(const paritas::modal::CheckAnswer& self) { return self.holds; }
std::add_const_t<std::vector<State>>& use_1(const paritas::modal::CheckAnswer& self) { return self.states; }
std::add_const_t<std::optional<Evidence>>& use_2(const paritas::modal::CheckAnswer& self) { return self.evidence; }
std::add_const_t<paritas::Game>& use_3(const paritas::modal::CheckAnswer& self) { return self.game; }
paritas::modal::CheckAnswer use_4(bool a0, std::vector<State> a1, std::optional<Evidence> a2, paritas::Game a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::modal::release_85492e4_74

namespace paritas::modal::release_85492e4_75 {
std::add_const_t<bool>& use_0(const paritas::modal::PdlOptions& self) { return self.deterministic; }
paritas::modal::PdlOptions use_1(bool a0) { return {std::move(a0)}; }
}  // namespace paritas::modal::release_85492e4_75

namespace paritas::modal::release_85492e4_76 {
std::add_const_t<bool>& use_0(const paritas::modal::PdlAnswer& self) { return self.yes; }
std::add_const_t<std::optional<Model>>& use_1(const paritas::modal::PdlAnswer& self) { return self.model; }
std::add_const_t<paritas::Game>& use_2(const paritas::modal::PdlAnswer& self) { return self.game; }
paritas::modal::PdlAnswer use_3(bool a0, std::optional<Model> a1, paritas::Game a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::modal::release_85492e4_76

namespace paritas::mso::release_85492e4_77 {
std::vector<paritas::mso::Logic> use_0() { return {paritas::mso::Logic::s1s, paritas::mso::Logic::s2s}; }
auto use_1() { return paritas::mso::max_depth; }
auto use_2() { return paritas::mso::max_variables; }
auto use_3() { return paritas::mso::max_steps; }
paritas::mso::Formula use_4(const paritas::Source& a0, paritas::mso::Logic a1) {
  return paritas::mso::parse(a0, std::move(a1));
}
std::string use_5(std::string_view a0) { return paritas::mso::name_text(std::move(a0)); }
}  // namespace paritas::mso::release_85492e4_77

namespace paritas::mso::release_85492e4_78 {
std::add_const_t<std::string>& use_0(const paritas::mso::Variable& self) { return self.name; }
std::add_const_t<bool>& use_1(const paritas::mso::Variable& self) { return self.is_set; }
paritas::mso::Variable use_2(std::string a0, bool a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::mso::release_85492e4_78

namespace paritas::mso::release_85492e4_79 {
using Kind = paritas::mso::Expression::Kind;
std::vector<paritas::mso::Expression::Kind> use_0() {
  return {paritas::mso::Expression::Kind::root,
          paritas::mso::Expression::Kind::position,
          paritas::mso::Expression::Kind::successor,
          paritas::mso::Expression::Kind::set,
          paritas::mso::Expression::Kind::empty_set,
          paritas::mso::Expression::Kind::set_union,
          paritas::mso::Expression::Kind::set_intersection,
          paritas::mso::Expression::Kind::set_difference,
          paritas::mso::Expression::Kind::member,
          paritas::mso::Expression::Kind::subset,
          paritas::mso::Expression::Kind::same_set,
          paritas::mso::Expression::Kind::same_position,
          paritas::mso::Expression::Kind::prefix,
          paritas::mso::Expression::Kind::proper_prefix,
          paritas::mso::Expression::Kind::negation,
          paritas::mso::Expression::Kind::conjunction,
          paritas::mso::Expression::Kind::disjunction,
          paritas::mso::Expression::Kind::equivalence,
          paritas::mso::Expression::Kind::exists,
          paritas::mso::Expression::Kind::call};
}
std::add_const_t<paritas::mso::Expression::Kind>& use_1(const paritas::mso::Expression& self) { return self.kind; }
std::add_const_t<std::uint32_t>& use_2(const paritas::mso::Expression& self) { return self.value; }
std::add_const_t<std::vector<std::uint32_t>>& use_3(const paritas::mso::Expression& self) { return self.operands; }
std::add_const_t<std::string>& use_4(const paritas::mso::Expression& self) { return self.steps; }
paritas::mso::Expression use_5(paritas::mso::Expression::Kind a0, std::uint32_t a1, std::vector<std::uint32_t> a2,
                               std::string a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::mso::release_85492e4_79

namespace paritas::mso::release_85492e4_80 {
std::add_const_t<std::string>& use_0(const paritas::mso::Predicate& self) { return self.name; }
std::add_const_t<std::vector<std::uint32_t>>& use_1(const paritas::mso::Predicate& self) { return self.parameters; }
std::add_const_t<std::uint32_t>& use_2(const paritas::mso::Predicate& self) { return self.body; }
paritas::mso::Predicate use_3(std::string a0, std::vector<std::uint32_t> a1, std::uint32_t a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::mso::release_85492e4_80

namespace paritas::mso::release_85492e4_81 {
std::add_const_t<paritas::mso::Logic>& use_0(const paritas::mso::Formula& self) { return self.logic; }
std::add_const_t<std::vector<Variable>>& use_1(const paritas::mso::Formula& self) { return self.variables; }
std::add_const_t<std::vector<std::uint32_t>>& use_2(const paritas::mso::Formula& self) { return self.free; }
std::add_const_t<std::vector<Predicate>>& use_3(const paritas::mso::Formula& self) { return self.predicates; }
std::add_const_t<std::vector<Expression>>& use_4(const paritas::mso::Formula& self) { return self.expressions; }
std::add_const_t<std::uint32_t>& use_5(const paritas::mso::Formula& self) { return self.body; }
paritas::mso::Formula use_6(paritas::mso::Logic a0, std::vector<Variable> a1, std::vector<std::uint32_t> a2,
                            std::vector<Predicate> a3, std::vector<Expression> a4, std::uint32_t a5) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4), std::move(a5)};
}
}  // namespace paritas::mso::release_85492e4_81

namespace paritas::tree::release_85492e4_82 {
paritas::tree::State* use_0() { return nullptr; }
paritas::tree::Letter* use_1() { return nullptr; }
auto use_2() { return paritas::tree::max_arity; }
auto use_3() { return paritas::tree::max_priority; }
}  // namespace paritas::tree::release_85492e4_82

namespace paritas::tree::release_85492e4_83 {
using Kind = paritas::tree::Acceptance::Kind;
std::vector<paritas::tree::Acceptance::Kind> use_0() {
  return {paritas::tree::Acceptance::Kind::buchi, paritas::tree::Acceptance::Kind::parity,
          paritas::tree::Acceptance::Kind::muller, paritas::tree::Acceptance::Kind::rabin,
          paritas::tree::Acceptance::Kind::streett};
}
std::add_const_t<paritas::tree::Acceptance::Kind>& use_1(const paritas::tree::Acceptance& self) { return self.kind; }
std::add_const_t<word::ParityConvention>& use_2(const paritas::tree::Acceptance& self) { return self.convention; }
std::add_const_t<std::vector<std::uint32_t>>& use_3(const paritas::tree::Acceptance& self) { return self.priorities; }
std::add_const_t<std::vector<std::vector<State>>>& use_4(const paritas::tree::Acceptance& self) { return self.sets; }
paritas::tree::Acceptance use_5(paritas::tree::Acceptance::Kind a0, word::ParityConvention a1,
                                std::vector<std::uint32_t> a2, std::vector<std::vector<State>> a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::tree::release_85492e4_83

namespace paritas::tree::release_85492e4_84 {
std::add_const_t<paritas::tree::State>& use_0(const paritas::tree::Transition& self) { return self.source; }
std::add_const_t<paritas::tree::Letter>& use_1(const paritas::tree::Transition& self) { return self.letter; }
std::add_const_t<std::span<const State>>& use_2(const paritas::tree::Transition& self) { return self.children; }
paritas::tree::Transition use_3(paritas::tree::State a0, paritas::tree::Letter a1, std::span<const State> a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::tree::release_85492e4_84

namespace paritas::tree::release_85492e4_85 {
std::add_const_t<std::uint32_t>& use_0(const paritas::tree::Automaton& self) { return self.arity; }
std::add_const_t<std::vector<std::string>>& use_1(const paritas::tree::Automaton& self) { return self.alphabet; }
std::add_const_t<std::vector<std::string>>& use_2(const paritas::tree::Automaton& self) { return self.states; }
std::add_const_t<std::vector<State>>& use_3(const paritas::tree::Automaton& self) { return self.initial; }
std::add_const_t<paritas::tree::Acceptance>& use_4(const paritas::tree::Automaton& self) { return self.acceptance; }
std::add_const_t<std::vector<std::uint32_t>>& use_5(const paritas::tree::Automaton& self) { return self.table; }
paritas::tree::State use_6(const paritas::tree::Automaton& self) { return self.state_count(); }
std::size_t use_7(const paritas::tree::Automaton& self) { return self.transition_count(); }
paritas::tree::Transition use_8(const paritas::tree::Automaton& self, std::size_t a0) {
  return self.transition(std::move(a0));
}
paritas::tree::State use_9(paritas::tree::Automaton& self) { return self.add_state(); }
void use_10(paritas::tree::Automaton& self, paritas::tree::State a0, paritas::tree::Letter a1,
            std::span<const State> a2) {
  return self.add_transition(std::move(a0), std::move(a1), std::move(a2));
}
paritas::tree::Automaton use_11(std::uint32_t a0, std::vector<std::string> a1, std::vector<std::string> a2,
                                std::vector<State> a3, paritas::tree::Acceptance a4, std::vector<std::uint32_t> a5) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4), std::move(a5)};
}
}  // namespace paritas::tree::release_85492e4_85

namespace paritas::tree::release_85492e4_86 {
using Node = paritas::tree::RegularTree::Node;
paritas::tree::RegularTree::Node* use_0() { return nullptr; }
std::add_const_t<std::uint32_t>& use_1(const paritas::tree::RegularTree& self) { return self.arity; }
std::add_const_t<std::vector<std::string>>& use_2(const paritas::tree::RegularTree& self) { return self.alphabet; }
std::add_const_t<paritas::tree::RegularTree::Node>& use_3(const paritas::tree::RegularTree& self) { return self.root; }
std::add_const_t<std::vector<Letter>>& use_4(const paritas::tree::RegularTree& self) { return self.letters; }
std::add_const_t<std::vector<Node>>& use_5(const paritas::tree::RegularTree& self) { return self.successors; }
std::add_const_t<std::vector<std::string>>& use_6(const paritas::tree::RegularTree& self) { return self.names; }
paritas::tree::RegularTree::Node use_7(const paritas::tree::RegularTree& self) { return self.size(); }
std::span<const Node> use_8(const paritas::tree::RegularTree& self, paritas::tree::RegularTree::Node a0) {
  return self.children(std::move(a0));
}
std::string use_9(const paritas::tree::RegularTree& self, paritas::tree::RegularTree::Node a0) {
  return self.name(std::move(a0));
}
paritas::tree::RegularTree use_10(std::uint32_t a0, std::vector<std::string> a1, paritas::tree::RegularTree::Node a2,
                                  std::vector<Letter> a3, std::vector<Node> a4, std::vector<std::string> a5) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4), std::move(a5)};
}
}  // namespace paritas::tree::release_85492e4_86

namespace paritas::mso::release_85492e4_87 {
paritas::mso::Answer use_0(const paritas::mso::Formula& a0) { return paritas::mso::check_validity(a0); }
paritas::mso::Answer use_1(const paritas::mso::Formula& a0, const paritas::mso::Options& a1,
                           const paritas::Context& a2) {
  return paritas::mso::check_validity(a0, a1, a2);
}
paritas::mso::Answer use_2(const paritas::mso::Formula& a0) { return paritas::mso::check_satisfiability(a0); }
paritas::mso::Answer use_3(const paritas::mso::Formula& a0, const paritas::mso::Options& a1,
                           const paritas::Context& a2) {
  return paritas::mso::check_satisfiability(a0, a1, a2);
}
}  // namespace paritas::mso::release_85492e4_87

namespace paritas::mso::release_85492e4_88 {
std::add_const_t<bool>& use_0(const paritas::mso::Options& self) { return self.verify; }
paritas::mso::Options use_1(bool a0) { return {std::move(a0)}; }
}  // namespace paritas::mso::release_85492e4_88

namespace paritas::mso::release_85492e4_89 {
std::add_const_t<bool>& use_0(const paritas::mso::Answer& self) { return self.yes; }
std::add_const_t<std::optional<Lasso>>& use_1(const paritas::mso::Answer& self) { return self.word; }
std::add_const_t<std::optional<tree::RegularTree>>& use_2(const paritas::mso::Answer& self) { return self.tree; }
std::add_const_t<paritas::Game>& use_3(const paritas::mso::Answer& self) { return self.game; }
paritas::mso::Answer use_4(bool a0, std::optional<Lasso> a1, std::optional<tree::RegularTree> a2, paritas::Game a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::mso::release_85492e4_89

namespace paritas::mso::release_85492e4_90 {
std::string use_0(paritas::Formula a0) { return paritas::mso::s1s_text(std::move(a0)); }
std::string use_1(paritas::Formula a0, const paritas::Context& a1) { return paritas::mso::s1s_text(std::move(a0), a1); }
std::string use_2(const word::Automaton& a0) { return paritas::mso::s1s_text(a0); }
std::string use_3(const tree::Automaton& a0) { return paritas::mso::s2s_text(a0); }
std::string use_4(const tree::Automaton& a0, const paritas::Context& a1) { return paritas::mso::s2s_text(a0, a1); }
}  // namespace paritas::mso::release_85492e4_90

namespace paritas::termination::release_85492e4_91 {
auto use_0() { return paritas::termination::max_parameters; }
auto use_1() { return paritas::termination::max_decrease; }
paritas::termination::Program use_2(const paritas::Source& a0) { return paritas::termination::read_program(a0); }
paritas::termination::Program use_3(const paritas::Source& a0, const paritas::Context& a1) {
  return paritas::termination::read_program(a0, a1);
}
std::string use_4(const paritas::termination::Program& a0, const paritas::termination::Call& a1) {
  return paritas::termination::call_text(a0, a1);
}
}  // namespace paritas::termination::release_85492e4_91

namespace paritas::termination::release_85492e4_92 {
std::add_const_t<std::uint32_t>& use_0(const paritas::termination::Argument& self) { return self.parameter; }
std::add_const_t<std::uint32_t>& use_1(const paritas::termination::Argument& self) { return self.decrease; }
paritas::termination::Argument use_2(std::uint32_t a0, std::uint32_t a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::termination::release_85492e4_92

namespace paritas::termination::release_85492e4_93 {
std::add_const_t<std::uint32_t>& use_0(const paritas::termination::Call& self) { return self.caller; }
std::add_const_t<std::uint32_t>& use_1(const paritas::termination::Call& self) { return self.callee; }
std::add_const_t<std::vector<Argument>>& use_2(const paritas::termination::Call& self) { return self.arguments; }
paritas::termination::Call use_3(std::uint32_t a0, std::uint32_t a1, std::vector<Argument> a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::termination::release_85492e4_93

namespace paritas::termination::release_85492e4_94 {
std::add_const_t<std::string>& use_0(const paritas::termination::Function& self) { return self.name; }
std::add_const_t<std::vector<std::string>>& use_1(const paritas::termination::Function& self) {
  return self.parameters;
}
paritas::termination::Function use_2(std::string a0, std::vector<std::string> a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::termination::release_85492e4_94

namespace paritas::termination::release_85492e4_95 {
std::add_const_t<std::vector<Function>>& use_0(const paritas::termination::Program& self) { return self.functions; }
std::add_const_t<std::vector<Call>>& use_1(const paritas::termination::Program& self) { return self.calls; }
paritas::termination::Program use_2(std::vector<Function> a0, std::vector<Call> a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::termination::release_85492e4_95

namespace paritas::termination::release_85492e4_96 {
std::vector<paritas::termination::Engine> use_0() {
  return {paritas::termination::Engine::closure, paritas::termination::Engine::buchi};
}
paritas::termination::Cycle* use_1() { return nullptr; }
std::optional<Cycle> use_2(const paritas::termination::Program& a0) {
  return paritas::termination::find_divergence(a0);
}
std::optional<Cycle> use_3(const paritas::termination::Program& a0, paritas::termination::Engine a1,
                           const paritas::Context& a2) {
  return paritas::termination::find_divergence(a0, std::move(a1), a2);
}
bool use_4(const paritas::termination::Program& a0, const paritas::termination::Cycle& a1) {
  return paritas::termination::is_divergence(a0, a1);
}
std::string use_5(const paritas::termination::Program& a0, const paritas::termination::Cycle& a1) {
  return paritas::termination::cycle_text(a0, a1);
}
}  // namespace paritas::termination::release_85492e4_96

namespace paritas::termination::release_85492e4_97 {
std::add_const_t<std::uint32_t>& use_0(const paritas::termination::Step& self) { return self.call; }
std::add_const_t<std::vector<std::uint64_t>>& use_1(const paritas::termination::Step& self) { return self.values; }
paritas::termination::Step use_2(std::uint32_t a0, std::vector<std::uint64_t> a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::termination::release_85492e4_97

namespace paritas::release_85492e4_98 {
paritas::Formula use_0(paritas::Formulas& a0, paritas::Formula a1) {
  return paritas::negation_normal_form(a0, std::move(a1));
}
paritas::Formula use_1(paritas::Formulas& a0, paritas::Formula a1) { return paritas::simplify(a0, std::move(a1)); }
paritas::Formula use_2(paritas::Formulas& a0, paritas::Formula a1, const std::unordered_map<Formula, Formula>& a2) {
  return paritas::substitute(a0, std::move(a1), a2);
}
paritas::Formula use_3(paritas::Formulas& a0, paritas::Formula a1, std::span<const std::string> a2) {
  return paritas::delayed(a0, std::move(a1), std::move(a2));
}
paritas::Formula use_4(paritas::Formulas& a0, paritas::Formula a1) { return paritas::ltl_to_mutl(a0, std::move(a1)); }
}  // namespace paritas::release_85492e4_98

namespace paritas::release_85492e4_99 {
paritas::Formula use_0(paritas::Formulas& a0, const paritas::Source& a1) { return paritas::parse_ltl(a0, a1); }
paritas::Formula use_1(paritas::Formulas& a0, const paritas::Source& a1, std::vector<AtomUse>& a2) {
  return paritas::parse_ltl(a0, a1, a2);
}
paritas::Formula use_2(paritas::Formulas& a0, const paritas::Source& a1) { return paritas::parse_mutl(a0, a1); }
std::string use_3(paritas::Formula a0) { return paritas::ltl_text(std::move(a0)); }
std::string use_4(paritas::Formula a0) { return paritas::mutl_text(std::move(a0)); }
}  // namespace paritas::release_85492e4_99

namespace paritas::release_85492e4_100 {
std::add_const_t<paritas::Formula>& use_0(const paritas::AtomUse& self) { return self.atom; }
std::add_const_t<std::size_t>& use_1(const paritas::AtomUse& self) { return self.offset; }
paritas::AtomUse use_2(paritas::Formula a0, std::size_t a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::release_85492e4_100

namespace paritas::tlsf::release_85492e4_101 {
paritas::tlsf::Parameters* use_0() { return nullptr; }
bool use_1(const paritas::Source& a0) { return paritas::tlsf::is_tlsf(a0); }
paritas::tlsf::Specification use_2(paritas::Formulas& a0, const paritas::Source& a1) {
  return paritas::tlsf::read(a0, a1);
}
paritas::tlsf::Specification use_3(paritas::Formulas& a0, const paritas::Source& a1, const paritas::tlsf::Options& a2,
                                   const paritas::Context& a3) {
  return paritas::tlsf::read(a0, a1, a2, a3);
}
}  // namespace paritas::tlsf::release_85492e4_101

namespace paritas::tlsf::release_85492e4_102 {
std::add_const_t<paritas::tlsf::Parameters>& use_0(const paritas::tlsf::Options& self) { return self.parameters; }
std::add_const_t<bool>& use_1(const paritas::tlsf::Options& self) { return self.moore; }
paritas::tlsf::Options use_2(paritas::tlsf::Parameters a0, bool a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::tlsf::release_85492e4_102

namespace paritas::tlsf::release_85492e4_103 {
std::add_const_t<std::vector<std::string>>& use_0(const paritas::tlsf::Specification& self) { return self.inputs; }
std::add_const_t<std::vector<std::string>>& use_1(const paritas::tlsf::Specification& self) { return self.outputs; }
std::add_const_t<bool>& use_2(const paritas::tlsf::Specification& self) { return self.moore; }
std::add_const_t<paritas::Formula>& use_3(const paritas::tlsf::Specification& self) { return self.formula; }
std::add_const_t<paritas::Formula>& use_4(const paritas::tlsf::Specification& self) { return self.mealy_formula; }
paritas::tlsf::Specification use_5(std::vector<std::string> a0, std::vector<std::string> a1, bool a2,
                                   paritas::Formula a3, paritas::Formula a4) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4)};
}
}  // namespace paritas::tlsf::release_85492e4_103

namespace paritas::synthesis::release_85492e4_104 {
paritas::synthesis::Wire* use_0() { return nullptr; }
auto use_1() { return paritas::synthesis::false_wire; }
auto use_2() { return paritas::synthesis::true_wire; }
bool use_3(const paritas::Source& a0) { return paritas::synthesis::is_aiger(a0); }
paritas::synthesis::Circuit use_4(const paritas::Source& a0) { return paritas::synthesis::read_aiger(a0); }
paritas::synthesis::Circuit use_5(const paritas::Source& a0, const paritas::Context& a1) {
  return paritas::synthesis::read_aiger(a0, a1);
}
paritas::synthesis::Circuit use_6(const paritas::Source& a0, paritas::synthesis::AigerLayout& a1) {
  return paritas::synthesis::read_aiger(a0, a1);
}
paritas::synthesis::Circuit use_7(const paritas::Source& a0, paritas::synthesis::AigerLayout& a1,
                                  const paritas::Context& a2) {
  return paritas::synthesis::read_aiger(a0, a1, a2);
}
void use_8(const paritas::synthesis::Circuit& a0, const paritas::synthesis::AigerLayout& a1, paritas::Output& a2) {
  return paritas::synthesis::write_aiger(a0, a1, a2);
}
std::vector<paritas::synthesis::AigerForm> use_9() {
  return {paritas::synthesis::AigerForm::ascii, paritas::synthesis::AigerForm::binary};
}
void use_10(const paritas::synthesis::Circuit& a0, paritas::synthesis::AigerForm a1, paritas::Output& a2) {
  return paritas::synthesis::write_aiger(a0, std::move(a1), a2);
}
void use_11(const paritas::synthesis::Circuit& a0, paritas::Output& a1) {
  return paritas::synthesis::write_verilog(a0, a1);
}
}  // namespace paritas::synthesis::release_85492e4_104

namespace paritas::synthesis::release_85492e4_105 {
using Reset = paritas::synthesis::Circuit::Reset;
using Latch = paritas::synthesis::Circuit::Latch;
using Gate = paritas::synthesis::Circuit::Gate;
using Port = paritas::synthesis::Circuit::Port;
std::vector<paritas::synthesis::Circuit::Reset> use_0() {
  return {paritas::synthesis::Circuit::Reset::zero, paritas::synthesis::Circuit::Reset::one,
          paritas::synthesis::Circuit::Reset::unknown};
}
std::add_const_t<std::vector<std::string>>& use_1(const paritas::synthesis::Circuit& self) { return self.inputs; }
std::add_const_t<std::vector<Latch>>& use_2(const paritas::synthesis::Circuit& self) { return self.latches; }
std::add_const_t<std::vector<Gate>>& use_3(const paritas::synthesis::Circuit& self) { return self.gates; }
std::add_const_t<std::vector<Port>>& use_4(const paritas::synthesis::Circuit& self) { return self.outputs; }
std::uint32_t use_5(const paritas::synthesis::Circuit& self) { return self.first_latch(); }
std::uint32_t use_6(const paritas::synthesis::Circuit& self) { return self.first_gate(); }
std::uint32_t use_7(const paritas::synthesis::Circuit& self) { return self.node_count(); }
std::size_t use_8(const paritas::synthesis::Circuit& self) { return self.size(); }
paritas::synthesis::Circuit use_9(std::vector<std::string> a0, std::vector<Latch> a1, std::vector<Gate> a2,
                                  std::vector<Port> a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::synthesis::release_85492e4_105

namespace paritas::synthesis::release_85492e4_106 {
using Reset = paritas::synthesis::Circuit::Reset;
using Latch = paritas::synthesis::Circuit::Latch;
using Gate = paritas::synthesis::Circuit::Gate;
using Port = paritas::synthesis::Circuit::Port;
std::add_const_t<paritas::synthesis::Wire>& use_0(const paritas::synthesis::Circuit::Latch& self) { return self.next; }
std::add_const_t<paritas::synthesis::Circuit::Reset>& use_1(const paritas::synthesis::Circuit::Latch& self) {
  return self.reset;
}
paritas::synthesis::Circuit::Latch use_2(paritas::synthesis::Wire a0, paritas::synthesis::Circuit::Reset a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::synthesis::release_85492e4_106

namespace paritas::synthesis::release_85492e4_107 {
using Reset = paritas::synthesis::Circuit::Reset;
using Latch = paritas::synthesis::Circuit::Latch;
using Gate = paritas::synthesis::Circuit::Gate;
using Port = paritas::synthesis::Circuit::Port;
std::add_const_t<paritas::synthesis::Wire>& use_0(const paritas::synthesis::Circuit::Gate& self) { return self.left; }
std::add_const_t<paritas::synthesis::Wire>& use_1(const paritas::synthesis::Circuit::Gate& self) { return self.right; }
paritas::synthesis::Circuit::Gate use_2(paritas::synthesis::Wire a0, paritas::synthesis::Wire a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::synthesis::release_85492e4_107

namespace paritas::synthesis::release_85492e4_108 {
using Reset = paritas::synthesis::Circuit::Reset;
using Latch = paritas::synthesis::Circuit::Latch;
using Gate = paritas::synthesis::Circuit::Gate;
using Port = paritas::synthesis::Circuit::Port;
std::add_const_t<std::string>& use_0(const paritas::synthesis::Circuit::Port& self) { return self.name; }
std::add_const_t<paritas::synthesis::Wire>& use_1(const paritas::synthesis::Circuit::Port& self) { return self.wire; }
paritas::synthesis::Circuit::Port use_2(std::string a0, paritas::synthesis::Wire a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::synthesis::release_85492e4_108

namespace paritas::synthesis::release_85492e4_109 {
std::add_const_t<std::vector<std::uint32_t>>& use_0(const paritas::synthesis::AigerLayout& self) {
  return self.literals;
}
std::add_const_t<std::vector<std::string>>& use_1(const paritas::synthesis::AigerLayout& self) {
  return self.latch_names;
}
std::add_const_t<std::uint32_t>& use_2(const paritas::synthesis::AigerLayout& self) { return self.highest_variable; }
paritas::synthesis::AigerLayout use_3(std::vector<std::uint32_t> a0, std::vector<std::string> a1, std::uint32_t a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::synthesis::release_85492e4_109

namespace paritas::synthesis::release_85492e4_110 {
word::Automaton use_0(const paritas::synthesis::Machine& a0) { return paritas::synthesis::to_automaton(a0); }
void use_1(const paritas::synthesis::Machine& a0, paritas::Output& a1) { return paritas::synthesis::write_dot(a0, a1); }
}  // namespace paritas::synthesis::release_85492e4_110

namespace paritas::synthesis::release_85492e4_111 {
std::add_const_t<std::shared_ptr<word::Alphabet>>& use_0(const paritas::synthesis::Signals& self) {
  return self.alphabet;
}
std::add_const_t<std::vector<dd::Variable>>& use_1(const paritas::synthesis::Signals& self) { return self.all; }
std::add_const_t<std::vector<dd::Variable>>& use_2(const paritas::synthesis::Signals& self) { return self.inputs; }
std::add_const_t<std::vector<dd::Variable>>& use_3(const paritas::synthesis::Signals& self) { return self.outputs; }
std::add_const_t<bool>& use_4(const paritas::synthesis::Signals& self) { return self.moore; }
dd::Manager& use_5(const paritas::synthesis::Signals& self) { return self.diagrams(); }
paritas::synthesis::Signals use_6(const paritas::synthesis::Signals& self) { return self.opposite(); }
paritas::synthesis::Signals use_7(std::shared_ptr<word::Alphabet> a0, std::vector<dd::Variable> a1,
                                  std::vector<dd::Variable> a2, std::vector<dd::Variable> a3, bool a4) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4)};
}
}  // namespace paritas::synthesis::release_85492e4_111

namespace paritas::synthesis::release_85492e4_112 {
std::add_const_t<dd::Node>& use_0(const paritas::synthesis::Transition& self) { return self.letters; }
std::add_const_t<paritas::word::State>& use_1(const paritas::synthesis::Transition& self) { return self.target; }
paritas::synthesis::Transition use_2(dd::Node a0, paritas::word::State a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::synthesis::release_85492e4_112

namespace paritas::synthesis::release_85492e4_113 {
std::add_const_t<paritas::synthesis::Signals>& use_0(const paritas::synthesis::Machine& self) { return self.signals; }
std::add_const_t<std::vector<std::vector<Transition>>>& use_1(const paritas::synthesis::Machine& self) {
  return self.transitions;
}
paritas::word::State use_2(const paritas::synthesis::Machine& self) { return self.state_count(); }
paritas::synthesis::Machine use_3(paritas::synthesis::Signals a0, std::vector<std::vector<Transition>> a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::synthesis::release_85492e4_113

namespace paritas::synthesis::release_85492e4_114 {
std::vector<paritas::synthesis::Effort> use_0() {
  return {paritas::synthesis::Effort::normal, paritas::synthesis::Effort::high};
}
paritas::synthesis::Circuit use_1(const paritas::synthesis::Machine& a0) { return paritas::synthesis::to_circuit(a0); }
paritas::synthesis::Circuit use_2(const paritas::synthesis::Machine& a0, paritas::synthesis::Effort a1) {
  return paritas::synthesis::to_circuit(a0, std::move(a1));
}
}  // namespace paritas::synthesis::release_85492e4_114

namespace paritas::synthesis::release_85492e4_115 {
paritas::synthesis::Machine use_0(const paritas::synthesis::Strategy& self) { return self.machine(); }
paritas::synthesis::Machine use_1(const paritas::synthesis::Strategy& self, paritas::synthesis::Effort a0) {
  return self.machine(std::move(a0));
}
paritas::synthesis::Circuit use_2(const paritas::synthesis::Strategy& self) { return self.circuit(); }
paritas::synthesis::Circuit use_3(const paritas::synthesis::Strategy& self, paritas::synthesis::Effort a0) {
  return self.circuit(std::move(a0));
}
}  // namespace paritas::synthesis::release_85492e4_115

namespace paritas::synthesis::release_85492e4_116 {
paritas::synthesis::Specification use_0(word::Automaton a0) {
  return paritas::synthesis::make_specification(std::move(a0));
}
paritas::synthesis::Specification use_1(word::Automaton a0, bool a1) {
  return paritas::synthesis::make_specification(std::move(a0), std::move(a1));
}
paritas::synthesis::Specification use_2(const paritas::Source& a0) {
  return paritas::synthesis::read_specification(a0);
}
paritas::synthesis::Specification use_3(const paritas::Source& a0, bool a1, const paritas::Context& a2) {
  return paritas::synthesis::read_specification(a0, std::move(a1), a2);
}
}  // namespace paritas::synthesis::release_85492e4_116

namespace paritas::synthesis::release_85492e4_117 {
std::add_const_t<paritas::synthesis::Signals>& use_0(const paritas::synthesis::Specification& self) {
  return self.signals;
}
std::add_const_t<word::Automaton>& use_1(const paritas::synthesis::Specification& self) { return self.automaton; }
paritas::synthesis::Specification use_2(paritas::synthesis::Signals a0, word::Automaton a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::synthesis::release_85492e4_117

namespace paritas::synthesis::release_85492e4_118 {
paritas::synthesis::SynthesisGame use_0(const paritas::synthesis::Specification& a0) {
  return paritas::synthesis::SynthesisGame(a0);
}
const paritas::Game& use_1(const paritas::synthesis::SynthesisGame& self) { return self.game(); }
bool use_2(const paritas::synthesis::SynthesisGame& self, const paritas::Solution& a0) {
  return self.is_realizable(a0);
}
paritas::synthesis::Strategy use_3(const paritas::synthesis::SynthesisGame& self, const paritas::Solution& a0) {
  return self.winning_strategy(a0);
}
}  // namespace paritas::synthesis::release_85492e4_118

namespace paritas::synthesis::release_85492e4_119 {
paritas::synthesis::Requirement use_0(const paritas::synthesis::Specification& a0) {
  return paritas::synthesis::controller_requirement(a0);
}
paritas::synthesis::Requirement use_1(const paritas::synthesis::Specification& a0) {
  return paritas::synthesis::counterstrategy_requirement(a0);
}
std::optional<Violation> use_2(const paritas::synthesis::Circuit& a0, const paritas::synthesis::Requirement& a1) {
  return paritas::synthesis::check(a0, a1);
}
std::optional<Violation> use_3(const word::Automaton& a0, const paritas::synthesis::Requirement& a1) {
  return paritas::synthesis::check(a0, a1);
}
std::optional<Violation> use_4(const paritas::Source& a0, const paritas::synthesis::Requirement& a1) {
  return paritas::synthesis::check(a0, a1);
}
}  // namespace paritas::synthesis::release_85492e4_119

namespace paritas::synthesis::release_85492e4_120 {
std::add_const_t<std::string>& use_0(const paritas::synthesis::Violation& self) { return self.reason; }
std::add_const_t<paritas::Lasso>& use_1(const paritas::synthesis::Violation& self) { return self.word; }
paritas::synthesis::Violation use_2(std::string a0, paritas::Lasso a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::synthesis::release_85492e4_120

namespace paritas::synthesis::release_85492e4_121 {
std::add_const_t<paritas::synthesis::Signals>& use_0(const paritas::synthesis::Requirement& self) {
  return self.signals;
}
std::add_const_t<std::vector<word::Automaton>>& use_1(const paritas::synthesis::Requirement& self) {
  return self.forbidden;
}
std::add_const_t<std::string>& use_2(const paritas::synthesis::Requirement& self) { return self.complaint; }
std::add_const_t<std::shared_ptr<Formulas>>& use_3(const paritas::synthesis::Requirement& self) {
  return self.formulas;
}
std::add_const_t<paritas::Formula>& use_4(const paritas::synthesis::Requirement& self) {
  return self.forbidden_formula;
}
paritas::synthesis::Requirement use_5(paritas::synthesis::Signals a0, std::vector<word::Automaton> a1, std::string a2,
                                      std::shared_ptr<Formulas> a3, paritas::Formula a4) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4)};
}
}  // namespace paritas::synthesis::release_85492e4_121

namespace paritas::synthesis::release_85492e4_122 {
paritas::synthesis::LtlSpecification use_0(std::shared_ptr<Formulas> a0, paritas::Formula a1,
                                           std::span<const std::string> a2, std::span<const std::string> a3) {
  return paritas::synthesis::make_specification(std::move(a0), std::move(a1), std::move(a2), std::move(a3));
}
paritas::synthesis::LtlSpecification use_1(std::shared_ptr<Formulas> a0, paritas::Formula a1,
                                           std::span<const std::string> a2, std::span<const std::string> a3, bool a4,
                                           const paritas::Context& a5) {
  return paritas::synthesis::make_specification(std::move(a0), std::move(a1), std::move(a2), std::move(a3),
                                                std::move(a4), a5);
}
std::vector<paritas::synthesis::LtlEngine> use_2() {
  return {paritas::synthesis::LtlEngine::lazy, paritas::synthesis::LtlEngine::safra,
          paritas::synthesis::LtlEngine::symbolic, paritas::synthesis::LtlEngine::race};
}
paritas::synthesis::LtlSolution use_3(const paritas::synthesis::LtlSpecification& a0) {
  return paritas::synthesis::synthesize(a0);
}
paritas::synthesis::LtlSolution use_4(const paritas::synthesis::LtlSpecification& a0,
                                      const paritas::synthesis::LtlOptions& a1) {
  return paritas::synthesis::synthesize(a0, a1);
}
word::Automaton use_5(const paritas::synthesis::LtlSpecification& a0) {
  return paritas::synthesis::to_parity_automaton(a0);
}
word::Automaton use_6(const paritas::synthesis::LtlSpecification& a0, paritas::synthesis::LtlEngine a1) {
  return paritas::synthesis::to_parity_automaton(a0, std::move(a1));
}
paritas::synthesis::Requirement use_7(const paritas::synthesis::LtlSpecification& a0) {
  return paritas::synthesis::controller_requirement(a0);
}
paritas::synthesis::Requirement use_8(const paritas::synthesis::LtlSpecification& a0) {
  return paritas::synthesis::counterstrategy_requirement(a0);
}
}  // namespace paritas::synthesis::release_85492e4_122

namespace paritas::synthesis::release_85492e4_123 {
std::add_const_t<std::shared_ptr<Formulas>>& use_0(const paritas::synthesis::LtlSpecification& self) {
  return self.formulas;
}
std::add_const_t<paritas::Formula>& use_1(const paritas::synthesis::LtlSpecification& self) { return self.formula; }
std::add_const_t<paritas::synthesis::Signals>& use_2(const paritas::synthesis::LtlSpecification& self) {
  return self.signals;
}
paritas::synthesis::LtlSpecification use_3(std::shared_ptr<Formulas> a0, paritas::Formula a1,
                                           paritas::synthesis::Signals a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::synthesis::release_85492e4_123

namespace paritas::synthesis::release_85492e4_124 {
std::add_const_t<paritas::synthesis::LtlEngine>& use_0(const paritas::synthesis::LtlOptions& self) {
  return self.engine;
}
std::add_const_t<bool>& use_1(const paritas::synthesis::LtlOptions& self) { return self.shrink; }
std::add_const_t<bool>& use_2(const paritas::synthesis::LtlOptions& self) { return self.decompose; }
paritas::synthesis::LtlOptions use_3(paritas::synthesis::LtlEngine a0, bool a1, bool a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::synthesis::release_85492e4_124

namespace paritas::synthesis::release_85492e4_125 {
bool use_0(const paritas::synthesis::LtlSolution& self) { return self.is_realizable(); }
bool use_1(const paritas::synthesis::LtlSolution& self) { return self.is_symbolic(); }
paritas::synthesis::Machine use_2(const paritas::synthesis::LtlSolution& self) { return self.machine(); }
paritas::synthesis::Machine use_3(const paritas::synthesis::LtlSolution& self, paritas::synthesis::Effort a0) {
  return self.machine(std::move(a0));
}
paritas::synthesis::Circuit use_4(const paritas::synthesis::LtlSolution& self) { return self.circuit(); }
paritas::synthesis::Circuit use_5(const paritas::synthesis::LtlSolution& self, paritas::synthesis::Effort a0) {
  return self.circuit(std::move(a0));
}
paritas::Game use_6(const paritas::synthesis::LtlSolution& self) { return self.game(); }
}  // namespace paritas::synthesis::release_85492e4_125

namespace paritas::synthesis::release_85492e4_126 {
auto use_0() { return paritas::synthesis::max_pipeline_groups; }
paritas::synthesis::Pipeline* use_1() { return nullptr; }
paritas::synthesis::Pipeline use_2(const paritas::Source& a0) { return paritas::synthesis::parse_pipeline(a0); }
paritas::synthesis::PipelineSpecification use_3(std::shared_ptr<Formulas> a0, paritas::Formula a1,
                                                const paritas::synthesis::Pipeline& a2) {
  return paritas::synthesis::make_specification(std::move(a0), std::move(a1), a2);
}
paritas::synthesis::PipelineSpecification use_4(std::shared_ptr<Formulas> a0, paritas::Formula a1,
                                                const paritas::synthesis::Pipeline& a2, const paritas::Context& a3) {
  return paritas::synthesis::make_specification(std::move(a0), std::move(a1), a2, a3);
}
paritas::synthesis::PipelineSolution use_5(const paritas::synthesis::PipelineSpecification& a0) {
  return paritas::synthesis::synthesize(a0);
}
paritas::synthesis::PipelineSolution use_6(const paritas::synthesis::PipelineSpecification& a0,
                                           const paritas::synthesis::PipelineOptions& a1) {
  return paritas::synthesis::synthesize(a0, a1);
}
paritas::synthesis::Circuit use_7(std::span<const Machine> a0) {
  return paritas::synthesis::chained_circuit(std::move(a0));
}
paritas::synthesis::Circuit use_8(std::span<const Machine> a0, paritas::synthesis::Effort a1) {
  return paritas::synthesis::chained_circuit(std::move(a0), std::move(a1));
}
std::optional<PipelineViolation> use_9(const paritas::Source& a0, const paritas::synthesis::PipelineSpecification& a1) {
  return paritas::synthesis::check(a0, a1);
}
}  // namespace paritas::synthesis::release_85492e4_126

namespace paritas::synthesis::release_85492e4_127 {
std::add_const_t<paritas::synthesis::LtlSpecification>& use_0(const paritas::synthesis::PipelineSpecification& self) {
  return self.whole;
}
std::add_const_t<std::vector<Signals>>& use_1(const paritas::synthesis::PipelineSpecification& self) {
  return self.stages;
}
paritas::synthesis::PipelineSpecification use_2(paritas::synthesis::LtlSpecification a0, std::vector<Signals> a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::synthesis::release_85492e4_127

namespace paritas::synthesis::release_85492e4_128 {
std::add_const_t<paritas::synthesis::LtlEngine>& use_0(const paritas::synthesis::PipelineOptions& self) {
  return self.engine;
}
std::add_const_t<paritas::synthesis::Effort>& use_1(const paritas::synthesis::PipelineOptions& self) {
  return self.effort;
}
std::add_const_t<bool>& use_2(const paritas::synthesis::PipelineOptions& self) { return self.wants_machines; }
std::add_const_t<bool>& use_3(const paritas::synthesis::PipelineOptions& self) { return self.wants_game; }
paritas::synthesis::PipelineOptions use_4(paritas::synthesis::LtlEngine a0, paritas::synthesis::Effort a1, bool a2,
                                          bool a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::synthesis::release_85492e4_128

namespace paritas::synthesis::release_85492e4_129 {
std::add_const_t<bool>& use_0(const paritas::synthesis::PipelineSolution& self) { return self.is_realizable; }
std::add_const_t<bool>& use_1(const paritas::synthesis::PipelineSolution& self) { return self.is_realizable_centrally; }
std::add_const_t<std::vector<Machine>>& use_2(const paritas::synthesis::PipelineSolution& self) {
  return self.machines;
}
std::add_const_t<paritas::Game>& use_3(const paritas::synthesis::PipelineSolution& self) { return self.game; }
paritas::synthesis::PipelineSolution use_4(bool a0, bool a1, std::vector<Machine> a2, paritas::Game a3) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3)};
}
}  // namespace paritas::synthesis::release_85492e4_129

namespace paritas::synthesis::release_85492e4_130 {
std::add_const_t<std::string>& use_0(const paritas::synthesis::PipelineViolation& self) { return self.reason; }
std::add_const_t<std::vector<Lasso>>& use_1(const paritas::synthesis::PipelineViolation& self) { return self.runs; }
paritas::synthesis::PipelineViolation use_2(std::string a0, std::vector<Lasso> a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::synthesis::release_85492e4_130

namespace paritas::synthesis::release_85492e4_131 {
paritas::synthesis::Plant use_0(const paritas::Source& a0) { return paritas::synthesis::read_plant(a0); }
paritas::synthesis::Plant use_1(const paritas::Source& a0, const paritas::Context& a1) {
  return paritas::synthesis::read_plant(a0, a1);
}
paritas::synthesis::ControlProblem use_2(paritas::synthesis::Plant a0) {
  return paritas::synthesis::safety_problem(std::move(a0));
}
paritas::synthesis::ControlProblem use_3(paritas::synthesis::Plant a0, bool a1, const paritas::Context& a2) {
  return paritas::synthesis::safety_problem(std::move(a0), std::move(a1), a2);
}
paritas::synthesis::ControlProblem use_4(paritas::synthesis::Plant a0, const paritas::synthesis::LtlSpecification& a1) {
  return paritas::synthesis::control_problem(std::move(a0), a1);
}
std::optional<Violation> use_5(const paritas::synthesis::Plant& a0, const paritas::synthesis::ControlProblem& a1) {
  return paritas::synthesis::check(a0, a1);
}
std::optional<Violation> use_6(const paritas::synthesis::Plant& a0, const paritas::synthesis::ControlProblem& a1,
                               bool a2) {
  return paritas::synthesis::check(a0, a1, std::move(a2));
}
}  // namespace paritas::synthesis::release_85492e4_131

namespace paritas::synthesis::release_85492e4_132 {
std::add_const_t<paritas::synthesis::Circuit>& use_0(const paritas::synthesis::Plant& self) { return self.circuit; }
std::add_const_t<paritas::synthesis::AigerLayout>& use_1(const paritas::synthesis::Plant& self) { return self.layout; }
paritas::synthesis::Plant use_2(paritas::synthesis::Circuit a0, paritas::synthesis::AigerLayout a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::synthesis::release_85492e4_132

namespace paritas::synthesis::release_85492e4_133 {
std::add_const_t<paritas::synthesis::Plant>& use_0(const paritas::synthesis::ControlProblem& self) {
  return self.plant;
}
std::add_const_t<std::vector<bool>>& use_1(const paritas::synthesis::ControlProblem& self) { return self.controllable; }
std::add_const_t<std::shared_ptr<Formulas>>& use_2(const paritas::synthesis::ControlProblem& self) {
  return self.formulas;
}
std::add_const_t<paritas::Formula>& use_3(const paritas::synthesis::ControlProblem& self) { return self.formula; }
std::add_const_t<std::vector<Circuit::Port>>& use_4(const paritas::synthesis::ControlProblem& self) {
  return self.signals;
}
std::add_const_t<bool>& use_5(const paritas::synthesis::ControlProblem& self) { return self.moore; }
std::add_const_t<paritas::Context>& use_6(const paritas::synthesis::ControlProblem& self) { return self.context; }
paritas::synthesis::ControlProblem use_7(paritas::synthesis::Plant a0, std::vector<bool> a1,
                                         std::shared_ptr<Formulas> a2, paritas::Formula a3,
                                         std::vector<Circuit::Port> a4, bool a5, paritas::Context a6) {
  return {std::move(a0), std::move(a1), std::move(a2), std::move(a3), std::move(a4), std::move(a5), std::move(a6)};
}
}  // namespace paritas::synthesis::release_85492e4_133

namespace paritas::synthesis::release_85492e4_134 {
paritas::synthesis::ControlSolution use_0(const paritas::synthesis::ControlProblem& a0) {
  return paritas::synthesis::ControlSolution(a0);
}
bool use_1(const paritas::synthesis::ControlSolution& self) { return self.is_realizable(); }
paritas::synthesis::Plant use_2(const paritas::synthesis::ControlSolution& self) { return self.closed_loop(); }
paritas::synthesis::Plant use_3(const paritas::synthesis::ControlSolution& self, paritas::synthesis::Effort a0) {
  return self.closed_loop(std::move(a0));
}
}  // namespace paritas::synthesis::release_85492e4_134

namespace paritas::tree::release_85492e4_135 {
bool use_0(const paritas::Source& a0) { return paritas::tree::is_automaton(a0); }
bool use_1(const paritas::Source& a0) { return paritas::tree::is_regular_tree(a0); }
bool use_2(std::string_view a0) { return paritas::tree::is_name(std::move(a0)); }
paritas::tree::Automaton use_3(const paritas::Source& a0) { return paritas::tree::read_automaton(a0); }
paritas::tree::Automaton use_4(const paritas::Source& a0, const paritas::Context& a1, std::optional<std::uint32_t> a2) {
  return paritas::tree::read_automaton(a0, a1, std::move(a2));
}
paritas::tree::RegularTree use_5(const paritas::Source& a0) { return paritas::tree::read_tree(a0); }
paritas::tree::RegularTree use_6(const paritas::Source& a0, const paritas::Context& a1,
                                 std::optional<std::uint32_t> a2) {
  return paritas::tree::read_tree(a0, a1, std::move(a2));
}
void use_7(const paritas::tree::Automaton& a0, paritas::Output& a1) { return paritas::tree::write_automaton(a0, a1); }
void use_8(const paritas::tree::RegularTree& a0, paritas::Output& a1) { return paritas::tree::write_tree(a0, a1); }
void use_9(const paritas::tree::Automaton& a0, paritas::Output& a1) { return paritas::tree::write_dot(a0, a1); }
void use_10(const paritas::tree::RegularTree& a0, paritas::Output& a1) { return paritas::tree::write_dot(a0, a1); }
}  // namespace paritas::tree::release_85492e4_135

namespace paritas::tree::release_85492e4_136 {
paritas::tree::Search use_0(const paritas::tree::Automaton& a0) { return paritas::tree::accepted_tree(a0); }
paritas::tree::Search use_1(const paritas::tree::Automaton& a0, const paritas::Context& a1) {
  return paritas::tree::accepted_tree(a0, a1);
}
paritas::tree::Search use_2(const paritas::tree::Automaton& a0) { return paritas::tree::rejected_tree(a0); }
paritas::tree::Search use_3(const paritas::tree::Automaton& a0, const paritas::Context& a1) {
  return paritas::tree::rejected_tree(a0, a1);
}
paritas::tree::Search use_4(const paritas::tree::Automaton& a0, const paritas::tree::Automaton& a1) {
  return paritas::tree::tree_in_difference(a0, a1);
}
paritas::tree::Search use_5(const paritas::tree::Automaton& a0, const paritas::tree::Automaton& a1,
                            const paritas::Context& a2) {
  return paritas::tree::tree_in_difference(a0, a1, a2);
}
paritas::tree::Membership use_6(const paritas::tree::Automaton& a0, const paritas::tree::RegularTree& a1) {
  return paritas::tree::membership(a0, a1);
}
paritas::tree::Membership use_7(const paritas::tree::Automaton& a0, const paritas::tree::RegularTree& a1,
                                const paritas::Context& a2) {
  return paritas::tree::membership(a0, a1, a2);
}
bool use_8(const paritas::tree::Automaton& a0, const paritas::tree::RegularTree& a1, std::span<const State> a2) {
  return paritas::tree::accepts_along(a0, a1, std::move(a2));
}
bool use_9(const paritas::tree::Automaton& a0, const paritas::tree::RegularTree& a1, std::span<const State> a2,
           const paritas::Context& a3) {
  return paritas::tree::accepts_along(a0, a1, std::move(a2), a3);
}
bool use_10(const paritas::tree::Automaton& a0, const paritas::tree::RegularTree& a1) {
  return paritas::tree::accepts(a0, a1);
}
bool use_11(const paritas::tree::Automaton& a0, const paritas::tree::RegularTree& a1, const paritas::Context& a2) {
  return paritas::tree::accepts(a0, a1, a2);
}
}  // namespace paritas::tree::release_85492e4_136

namespace paritas::tree::release_85492e4_137 {
std::add_const_t<std::optional<RegularTree>>& use_0(const paritas::tree::Search& self) { return self.tree; }
std::add_const_t<paritas::Game>& use_1(const paritas::tree::Search& self) { return self.game; }
std::add_const_t<std::vector<State>>& use_2(const paritas::tree::Search& self) { return self.run; }
paritas::tree::Search use_3(std::optional<RegularTree> a0, paritas::Game a1, std::vector<State> a2) {
  return {std::move(a0), std::move(a1), std::move(a2)};
}
}  // namespace paritas::tree::release_85492e4_137

namespace paritas::tree::release_85492e4_138 {
std::add_const_t<bool>& use_0(const paritas::tree::Membership& self) { return self.accepted; }
std::add_const_t<paritas::Game>& use_1(const paritas::tree::Membership& self) { return self.game; }
paritas::tree::Membership use_2(bool a0, paritas::Game a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::tree::release_85492e4_138

namespace paritas::word::release_85492e4_139 {
paritas::word::Automaton use_0(const paritas::word::Automaton& a0, const paritas::word::Automaton& a1) {
  return paritas::word::intersect(a0, a1);
}
paritas::word::Automaton use_1(const paritas::word::Automaton& a0, const paritas::word::Automaton& a1) {
  return paritas::word::unite(a0, a1);
}
paritas::word::Automaton use_2(const paritas::word::Automaton& a0, std::span<const std::string> a1) {
  return paritas::word::project(a0, std::move(a1));
}
paritas::word::Automaton use_3(const paritas::word::Automaton& a0) { return paritas::word::dualize(a0); }
paritas::word::Automaton use_4(const paritas::word::Automaton& a0) { return paritas::word::remove_alternation(a0); }
paritas::word::Automaton use_5(const paritas::word::Automaton& a0) { return paritas::word::determinize(a0); }
std::vector<paritas::word::Complementation> use_6() {
  return {paritas::word::Complementation::safra, paritas::word::Complementation::rank,
          paritas::word::Complementation::ramsey};
}
paritas::word::Automaton use_7(const paritas::word::Automaton& a0) { return paritas::word::complement(a0); }
paritas::word::Automaton use_8(const paritas::word::Automaton& a0, paritas::word::Complementation a1) {
  return paritas::word::complement(a0, std::move(a1));
}
std::vector<paritas::word::Condition> use_9() {
  return {paritas::word::Condition::buchi,  paritas::word::Condition::generalized_buchi,
          paritas::word::Condition::rabin,  paritas::word::Condition::streett,
          paritas::word::Condition::muller, paritas::word::Condition::parity};
}
std::vector<paritas::word::Memory> use_10() {
  return {paritas::word::Memory::zielonka_tree, paritas::word::Memory::appearance_record};
}
paritas::word::Automaton use_11(const paritas::word::Automaton& a0, paritas::word::Condition a1) {
  return paritas::word::convert(a0, std::move(a1));
}
paritas::word::Automaton use_12(const paritas::word::Automaton& a0, paritas::word::Condition a1,
                                paritas::word::Memory a2) {
  return paritas::word::convert(a0, std::move(a1), std::move(a2));
}
paritas::word::Automaton use_13(const paritas::word::Automaton& a0) { return paritas::word::reduce(a0); }
}  // namespace paritas::word::release_85492e4_139

namespace paritas::tree::release_85492e4_140 {
paritas::tree::Automaton use_0(const paritas::tree::Automaton& a0) { return paritas::tree::to_parity(a0); }
paritas::tree::Automaton use_1(const paritas::tree::Automaton& a0, word::Memory a1, const paritas::Context& a2) {
  return paritas::tree::to_parity(a0, std::move(a1), a2);
}
paritas::tree::Automaton use_2(const paritas::tree::Automaton& a0) { return paritas::tree::complement(a0); }
paritas::tree::Automaton use_3(const paritas::tree::Automaton& a0, const paritas::Context& a1) {
  return paritas::tree::complement(a0, a1);
}
paritas::tree::Automaton use_4(const paritas::tree::Automaton& a0, const paritas::tree::Automaton& a1) {
  return paritas::tree::unite(a0, a1);
}
paritas::tree::Automaton use_5(const paritas::tree::Automaton& a0, const paritas::tree::Automaton& a1,
                               const paritas::Context& a2) {
  return paritas::tree::unite(a0, a1, a2);
}
paritas::tree::Automaton use_6(const paritas::tree::Automaton& a0, const paritas::tree::Automaton& a1) {
  return paritas::tree::intersect(a0, a1);
}
paritas::tree::Automaton use_7(const paritas::tree::Automaton& a0, const paritas::tree::Automaton& a1,
                               const paritas::Context& a2) {
  return paritas::tree::intersect(a0, a1, a2);
}
paritas::tree::Automaton use_8(const paritas::tree::Automaton& a0, const std::map<std::string, std::string>& a1) {
  return paritas::tree::project(a0, a1);
}
paritas::tree::Automaton use_9(const paritas::tree::Automaton& a0, const std::map<std::string, std::string>& a1,
                               const paritas::Context& a2) {
  return paritas::tree::project(a0, a1, a2);
}
}  // namespace paritas::tree::release_85492e4_140

namespace paritas::word::release_85492e4_141 {
auto use_0() { return paritas::word::max_hoa_nesting; }
auto use_1() { return paritas::word::max_hoa_marks; }
bool use_2(const paritas::Source& a0) { return paritas::word::is_hoa(a0); }
paritas::word::Automaton use_3(const paritas::Source& a0) { return paritas::word::read_hoa(a0); }
paritas::word::Automaton use_4(const paritas::Source& a0, const paritas::Context& a1, std::shared_ptr<Alphabet> a2) {
  return paritas::word::read_hoa(a0, a1, std::move(a2));
}
void use_5(const paritas::word::Automaton& a0, paritas::Output& a1) { return paritas::word::write_hoa(a0, a1); }
void use_6(const paritas::word::Automaton& a0, paritas::Output& a1, const paritas::word::HoaStyle& a2) {
  return paritas::word::write_hoa(a0, a1, a2);
}
std::string use_7(const paritas::word::Automaton& a0) { return paritas::word::to_hoa(a0); }
std::string use_8(const paritas::word::Automaton& a0, const paritas::word::HoaStyle& a1) {
  return paritas::word::to_hoa(a0, a1);
}
}  // namespace paritas::word::release_85492e4_141

namespace paritas::word::release_85492e4_142 {
paritas::word::HoaReader use_0(paritas::Source a0) { return paritas::word::HoaReader(std::move(a0)); }
paritas::word::HoaReader use_1(paritas::Source a0, paritas::Context a1, std::shared_ptr<Alphabet> a2) {
  return paritas::word::HoaReader(std::move(a0), std::move(a1), std::move(a2));
}
std::optional<Automaton> use_2(paritas::word::HoaReader& self) { return self.next(); }
paritas::word::Automaton use_3(paritas::word::HoaReader& self) { return self.only(); }
std::size_t use_4(const paritas::word::HoaReader& self) { return self.automaton_offset(); }
std::size_t use_5(const paritas::word::HoaReader& self, paritas::word::State a0) {
  return self.state_offset(std::move(a0));
}
}  // namespace paritas::word::release_85492e4_142

namespace paritas::word::release_85492e4_143 {
std::add_const_t<bool>& use_0(const paritas::word::HoaStyle& self) { return self.marks_on_states; }
std::add_const_t<std::string>& use_1(const paritas::word::HoaStyle& self) { return self.acceptance_name; }
paritas::word::HoaStyle use_2(bool a0, std::string a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::word::release_85492e4_143

namespace paritas::word::release_85492e4_144 {
std::optional<Lasso> use_0(const paritas::word::Automaton& a0) { return paritas::word::accepted_word(a0); }
std::optional<Lasso> use_1(const paritas::word::Automaton& a0) { return paritas::word::rejected_word(a0); }
std::optional<Lasso> use_2(const paritas::word::Automaton& a0, const paritas::word::Automaton& a1) {
  return paritas::word::word_in_difference(a0, a1);
}
bool use_3(const paritas::word::Automaton& a0, const paritas::Lasso& a1) { return paritas::word::accepts(a0, a1); }
}  // namespace paritas::word::release_85492e4_144

namespace paritas::word::release_85492e4_145 {
auto use_0() { return paritas::word::max_regex_valuations; }
std::string use_1(const paritas::word::Automaton& a0) { return paritas::word::regex_text(a0); }
}  // namespace paritas::word::release_85492e4_145

namespace paritas::word::release_85492e4_146 {
std::vector<paritas::word::LtlEngine> use_0() {
  return {paritas::word::LtlEngine::tableau, paritas::word::LtlEngine::alternating};
}
paritas::word::Automaton use_1(paritas::Formulas& a0, paritas::Formula a1, std::shared_ptr<Alphabet> a2) {
  return paritas::word::translate_ltl(a0, std::move(a1), std::move(a2));
}
paritas::word::Automaton use_2(paritas::Formulas& a0, paritas::Formula a1, std::shared_ptr<Alphabet> a2,
                               const paritas::word::TranslateOptions& a3) {
  return paritas::word::translate_ltl(a0, std::move(a1), std::move(a2), a3);
}
paritas::word::Automaton use_3(paritas::Formulas& a0, paritas::Formula a1, std::shared_ptr<Alphabet> a2) {
  return paritas::word::translate_ltl_to_alternating(a0, std::move(a1), std::move(a2));
}
paritas::word::Automaton use_4(paritas::Formulas& a0, paritas::Formula a1, std::shared_ptr<Alphabet> a2,
                               const paritas::word::TranslateOptions& a3) {
  return paritas::word::translate_ltl_to_alternating(a0, std::move(a1), std::move(a2), a3);
}
paritas::word::Automaton use_5(paritas::Formulas& a0, paritas::Formula a1, std::shared_ptr<Alphabet> a2) {
  return paritas::word::translate_mutl(a0, std::move(a1), std::move(a2));
}
paritas::word::Automaton use_6(paritas::Formulas& a0, paritas::Formula a1, std::shared_ptr<Alphabet> a2,
                               const paritas::word::TranslateOptions& a3) {
  return paritas::word::translate_mutl(a0, std::move(a1), std::move(a2), a3);
}
paritas::word::Automaton use_7(const paritas::Regex& a0, std::shared_ptr<Alphabet> a1) {
  return paritas::word::translate_regex(a0, std::move(a1));
}
void use_8(paritas::word::Automaton& a0, std::span<const std::string> a1) {
  return paritas::word::restrict_to_letters(a0, std::move(a1));
}
std::optional<std::pair<State, State>> use_9(const paritas::word::Automaton& a0) {
  return paritas::word::states_on_one_cycle(a0);
}
paritas::Formula use_10(paritas::Formulas& a0, const paritas::word::Automaton& a1) {
  return paritas::word::to_ltl(a0, a1);
}
}  // namespace paritas::word::release_85492e4_146

namespace paritas::word::release_85492e4_147 {
std::add_const_t<paritas::word::LtlEngine>& use_0(const paritas::word::TranslateOptions& self) { return self.engine; }
std::add_const_t<bool>& use_1(const paritas::word::TranslateOptions& self) { return self.simplify; }
paritas::word::TranslateOptions use_2(paritas::word::LtlEngine a0, bool a1) { return {std::move(a0), std::move(a1)}; }
}  // namespace paritas::word::release_85492e4_147

namespace paritas::word::release_85492e4_148 {
using Leaf = paritas::word::ZielonkaTree::Leaf;
using Step = paritas::word::ZielonkaTree::Step;
paritas::word::ZielonkaTree::Leaf* use_0() { return nullptr; }
auto use_1() { return paritas::word::ZielonkaTree::initial; }
paritas::word::ZielonkaTree use_2(const paritas::word::Acceptance& a0) { return paritas::word::ZielonkaTree(a0); }
paritas::word::ZielonkaTree use_3(const paritas::word::Acceptance& a0, const paritas::Context& a1) {
  return paritas::word::ZielonkaTree(a0, a1);
}
paritas::word::ZielonkaTree::Step use_4(paritas::word::ZielonkaTree& self, paritas::word::ZielonkaTree::Leaf a0,
                                        const paritas::word::Marks& a1) {
  return self.step(std::move(a0), a1);
}
std::uint32_t use_5(const paritas::word::ZielonkaTree& self) { return self.max_priority(); }
std::size_t use_6(const paritas::word::ZielonkaTree& self) { return self.leaf_count(); }
}  // namespace paritas::word::release_85492e4_148

namespace paritas::word::release_85492e4_149 {
using Leaf = paritas::word::ZielonkaTree::Leaf;
using Step = paritas::word::ZielonkaTree::Step;
std::add_const_t<paritas::word::ZielonkaTree::Leaf>& use_0(const paritas::word::ZielonkaTree::Step& self) {
  return self.leaf;
}
std::add_const_t<std::uint32_t>& use_1(const paritas::word::ZielonkaTree::Step& self) { return self.priority; }
paritas::word::ZielonkaTree::Step use_2(paritas::word::ZielonkaTree::Leaf a0, std::uint32_t a1) {
  return {std::move(a0), std::move(a1)};
}
}  // namespace paritas::word::release_85492e4_149
