#include <paritas/cli/convert.hpp>
#include <paritas/translators/engines/arena/automaton_game.hpp>

namespace paritas::cli {

void convert_specification(const Source& source, const Conversion& conversion, Run& run) {
  const synthesis::SynthesisGame arena(
      synthesis::read_specification(source, conversion.specification.moore(), run.context()));
  produce_game(arena.game(), conversion, run);
}

}  // namespace paritas::cli
