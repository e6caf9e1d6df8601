#include <paritas/graph/binary.hpp>
#include <paritas/graph/detail/pgsolver/reader.hpp>
#include <paritas/graph/formats.hpp>

namespace paritas {

namespace {

Game read_text(const Source& source, const Context& context, const ReadOptions& options) {
  const auto tokenizers = detail::pgsolver::tokenizers();
  detail::GameParts parts = detail::pgsolver::read_parts(
      source, {.tokenizer = tokenizers.empty() ? nullptr : tokenizers.front(), .names = options.names}, context);
  source.done_with(0, source.text().size());
  parts.min_parity = options.min_parity;
  return detail::assemble(std::move(parts), context);
}

}  // namespace

Game read_game(const Source& source, const Context& context, const ReadOptions& options) {
  Game game = detail::is_binary_game(source) ? detail::map_binary_game(source, options.min_parity, context)
                                             : read_text(source, context, options);
  context.count("vertices", game.size());
  context.count("edges", game.edge_count());
  context.count("priorities", game.max_priority() - game.min_priority() + 1);
  return game;
}

}  // namespace paritas
