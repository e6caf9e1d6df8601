// On libmd, which unlike Nettle and OpenSSL runs nothing when the program starts.

#include <paritas/base/detail/descriptor.hpp>
#include <paritas/batch/sha256.hpp>
#include <paritas/graph/solution.hpp>

#include <fcntl.h>
#include <sha2.h>

#include <algorithm>
#include <array>

namespace paritas::batch {

namespace {

class Digest {
 public:
  Digest() { SHA256Init(&state_); }
  void add(std::string_view bytes) {
    SHA256Update(&state_, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }
  std::string finish() {
    std::array<char, SHA256_DIGEST_STRING_LENGTH> digits;
    return SHA256End(&state_, digits.data());
  }

 private:
  SHA2_CTX state_{};
};

using DigestBlock = std::array<char, 1 << 16>;

}  // namespace

std::string sha256(std::string_view bytes) {
  Digest digest;
  digest.add(bytes);
  return digest.finish();
}

std::string file_sha256(const std::string& path) {
  const detail::Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) detail::fail_with_errno(path, "cannot open");
  Digest digest;
  DigestBlock block;
  while (const ssize_t got = read(file.get(), block.data(), block.size())) {
    if (got < 0) detail::fail_with_errno(path, "cannot read");
    digest.add({block.data(), static_cast<std::size_t>(got)});
  }
  return digest.finish();
}

std::string winners_sha256(const Solution& solution) {
  Digest digest;
  DigestBlock block;
  for (std::size_t first = 0; first < solution.size(); first += block.size()) {
    const std::size_t count = std::min(block.size(), solution.size() - first);
    for (std::size_t i = 0; i < count; ++i) {
      block[i] = solution.wins(Player::odd, static_cast<Vertex>(first + i)) ? '1' : '0';
    }
    digest.add({block.data(), count});
  }
  return digest.finish().substr(0, 16);
}

}  // namespace paritas::batch
