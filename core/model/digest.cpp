#include "core/model/digest.hpp"

#include <openssl/evp.h>

#include <array>
#include <charconv>
#include <memory>
#include <stdexcept>

#include "core/model/clusters.hpp"

namespace clustercert {
namespace {

class Sha256 {
 public:
  Sha256() { check(context_ ? EVP_DigestInit_ex(context_.get(), EVP_sha256(), nullptr) : 0); }

  void add(std::string_view word, char separator) {
    pending_.append(word).push_back(separator);
    if (pending_.size() > 1 << 16) flush();
  }

  void add(std::int64_t number, char separator) {
    std::array<char, 24> digits{};
    add({digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr}, separator);
  }

  std::string finish(std::string_view last = {}) {
    flush();
    check(EVP_DigestUpdate(context_.get(), last.data(), last.size()));
    std::array<unsigned char, 32> bytes{};
    check(EVP_DigestFinal_ex(context_.get(), bytes.data(), nullptr));
    constexpr std::string_view kHex = "0123456789abcdef";
    std::string text;
    for (const unsigned char byte : bytes) text.append({kHex[byte >> 4], kHex[byte & 15]});
    return text;
  }

 private:
  static void check(int status) {
    if (status != 1) throw std::runtime_error("OpenSSL could not compute SHA-256");
  }

  void flush() {
    check(EVP_DigestUpdate(context_.get(), pending_.data(), pending_.size()));
    pending_.clear();
  }

  std::unique_ptr<EVP_MD_CTX, void (*)(EVP_MD_CTX*)> context_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
  std::string pending_;
};

}  // namespace

std::string sha256(std::string_view bytes) { return Sha256().finish(bytes); }

std::string instance_digest(const LabelledInstance& graph) {
  const Instance& instance = graph.instance;
  Sha256 hash;
  hash.add(instance.vertex_count(), ' ');
  hash.add(instance.missing_weight(), '\n');
  for (Vertex vertex = 0; vertex < instance.vertex_count(); ++vertex) {
    graph.labels.are_numbers() ? hash.add(vertex + 1, '\n') : hash.add(graph.labels[vertex], '\n');
  }
  for (Vertex vertex = 0; vertex < instance.vertex_count(); ++vertex) {
    for (const Neighbor& other : instance.neighbors(vertex)) {
      if (other.vertex < vertex) continue;
      hash.add(vertex + 1, ' ');
      hash.add(other.vertex + 1, ' ');
      hash.add(other.weight, '\n');
    }
  }
  if (graph.unit != 1) hash.add("unit " + graph.unit.get_str(), '\n');
  for (const auto& [pair, excess] : instance.capped_pairs()) {
    hash.add("excess " + std::to_string(pair.first + 1) + " " + std::to_string(pair.second + 1),
             ' ');
    hash.add(excess.get_str(), '\n');
  }
  for (const Pair& pair : instance.constraints()) {
    hash.add("constraint " + std::to_string(pair.first + 1), ' ');
    hash.add(pair.second + 1, '\n');
  }
  for (const Vertex seed : instance.seeds()) hash.add("seed " + std::to_string(seed + 1), '\n');
  return hash.finish();
}

std::string question_digest(const mpq_class& epsilon, const std::vector<mpq_class>& dual) {
  Sha256 hash;
  hash.add(epsilon.get_str(), '\n');
  for (const mpq_class& value : dual) hash.add(value.get_str(), '\n');
  return hash.finish();
}

std::string question_digest(const mpq_class& epsilon, const Clustering& start) {
  std::vector<mpq_class> first_members(start.size());
  for (const VertexSet& cluster : clusters_of(start)) {
    for (const Vertex member : cluster) first_members[member] = cluster.front() + 1;
  }
  return question_digest(epsilon, first_members);
}

}  // namespace clustercert
