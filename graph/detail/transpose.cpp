// A counting sort of the edges by target.
//
// Done in one go on a large game, every edge would miss the cache twice. So the edges are first dealt into buckets of
// neighbouring targets, in the result array itself, and each bucket is then sorted within the cache. Neither pass needs
// an atomic operation. Between the passes an edge is its source, and the low bits of its target in a side array.

#include <paritas/base/detail/parallel.hpp>
#include <paritas/graph/detail/transpose.hpp>
#include <paritas/graph/edge_sweep.hpp>

#include <bit>
#include <vector>

namespace paritas::detail {

namespace {

constexpr std::uint64_t bucketing_threshold = std::uint64_t{1} << 19;
constexpr Vertex cached_vertices = Vertex{1} << 17;
constexpr std::uint64_t edges_per_bucket = std::uint64_t{1} << 16;
constexpr std::uint64_t edges_per_slice = std::uint64_t{1} << 17;

using Low = std::uint16_t;

void transpose_directly(const Rows& forward, Vertex size, OwnedRows& result) {
  // Shifted by one, so that filling a row leaves the start of the next behind.
  std::uint64_t* cursors = result.offsets.data() + 1;
  Vertex* sources = result.targets.data();
  const std::uint64_t edges = forward.offsets[size];
  for (std::uint64_t edge = 0; edge < edges; ++edge) ++cursors[forward.targets[edge]];
  std::uint64_t sum = 0;
  for (Vertex v = 0; v < size; ++v) sum += std::exchange(cursors[v], sum);
  for_each_edge(forward, size, 0, edges, [=](Vertex source, Vertex target) { sources[cursors[target]++] = source; });
}

class BucketSort {
 public:
  BucketSort(const Rows& forward, Vertex size, OwnedRows& result, const Context& context)
      : forward_(forward),
        size_(size),
        edges_(forward.offsets[size]),
        result_(result),
        context_(context),
        shift_(std::clamp<unsigned>(std::bit_width(size * edges_per_bucket / edges_), 1, 17) - 1),
        buckets_(((size - 1) >> shift_) + 1),
        slices_(std::clamp<std::size_t>(edges_ / edges_per_slice, 1, std::max(32U, 4 * context.threads()))),
        cursors_(slices_ * buckets_),
        bucket_starts_(buckets_ + 1),
        lows_(edges_) {}

  void run() {
    bulk_for(context_, slices_, [&](std::size_t slice, unsigned /*lane*/) { count(slice); });
    place_buckets();
    bulk_for(context_, slices_, [&](std::size_t slice, unsigned /*lane*/) { deal(slice); });
    std::vector<Scratch> scratch(context_.threads());
    bulk_for(context_, buckets_, [&](std::size_t bucket, unsigned lane) { sort(bucket, scratch[lane]); });
  }

 private:
  struct Scratch {
    std::vector<Vertex> sources;
  };

  std::uint64_t slice_start(std::size_t slice) const { return edges_ * slice / slices_; }

  void count(std::size_t slice) {
    // Four tallies, because runs of edges into one bucket would otherwise wait for each other's stores.
    std::vector<std::uint64_t> tallies(4 * buckets_);
    const Vertex* targets = forward_.targets;
    const unsigned shift = shift_;
    for (std::uint64_t edge = slice_start(slice), end = slice_start(slice + 1); edge < end; ++edge) {
      ++tallies[4 * std::size_t{targets[edge] >> shift} + edge % 4];
    }
    for (std::size_t i = 0; i < tallies.size(); ++i) cursors_[slice * buckets_ + i / 4] += tallies[i];
  }

  void place_buckets() {
    std::uint64_t sum = 0;
    for (std::size_t bucket = 0; bucket < buckets_; ++bucket) {
      for (std::size_t slice = 0; slice < slices_; ++slice) {
        sum += std::exchange(cursors_[slice * buckets_ + bucket], sum);
      }
      bucket_starts_[bucket + 1] = sum;
    }
  }

  void deal(std::size_t slice) {
    std::vector<std::uint64_t> own(&cursors_[slice * buckets_], &cursors_[slice * buckets_] + buckets_);
    for_each_edge(forward_, size_, slice_start(slice), slice_start(slice + 1),
                  [cursors = own.data(), sources = result_.targets.data(), lows = lows_.data(), shift = shift_,
                   mask = (1U << shift_) - 1](Vertex source, Vertex target) {
                    const std::uint64_t place = cursors[target >> shift]++;
                    // There are more streams than the hardware can follow.
                    __builtin_prefetch(sources + place + 16, 1);
                    __builtin_prefetch(lows + place + 32, 1);
                    sources[place] = source;
                    lows[place] = static_cast<Low>(target & mask);
                  });
  }

  void sort(std::size_t bucket, Scratch& scratch) {
    const std::uint64_t begin = bucket_starts_[bucket];
    const std::uint64_t count = bucket_starts_[bucket + 1] - begin;
    const std::size_t first = bucket << shift_;
    const std::size_t width = std::min(std::size_t{1} << shift_, size_ - first);
    std::uint64_t* cursors = result_.offsets.data() + first + 1;
    Vertex* sources = result_.targets.data();
    const Low* lows = lows_.data() + begin;

    scratch.sources.assign(sources + begin, sources + begin + count);
    std::fill_n(cursors, width, 0);  // already zero, but this streams them into the cache
    for (std::uint64_t i = 0; i < count; ++i) ++cursors[lows[i]];
    std::uint64_t sum = begin;
    for (std::size_t i = 0; i < width; ++i) sum += std::exchange(cursors[i], sum);
    const Vertex* unsorted = scratch.sources.data();
    for (std::uint64_t i = 0; i < count; ++i) sources[cursors[lows[i]]++] = unsorted[i];
  }

  const Rows forward_;
  const Vertex size_;
  const std::uint64_t edges_;
  OwnedRows& result_;
  const Context& context_;
  const unsigned shift_;
  const std::size_t buckets_;
  const std::size_t slices_;
  /// For each slice of the edges, where its share of each bucket goes.
  Buffer<std::uint64_t> cursors_;
  Buffer<std::uint64_t> bucket_starts_;
  Buffer<Low> lows_;
};

}  // namespace

OwnedRows transpose(const Rows& forward, Vertex size, const Context& context) {
  const std::uint64_t edges = forward.offsets[size];
  context.check_room(edges * (sizeof(Vertex) + sizeof(Low)) + size * sizeof(std::uint64_t));
  OwnedRows result{Buffer<std::uint64_t>(std::size_t{size} + 1), Buffer<Vertex>(edges)};
  if (edges < bucketing_threshold || (size < cached_vertices && edges < 4 * bucketing_threshold)) {
    transpose_directly(forward, size, result);
  } else {
    BucketSort(forward, size, result, context).run();
  }
  return result;
}

}  // namespace paritas::detail
