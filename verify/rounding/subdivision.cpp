#include "verify/rounding/subdivision.hpp"

#include <algorithm>

#include "core/io/limits.hpp"
#include "core/io/text.hpp"

namespace clustercert::verifier {

bool misses_domain(const std::vector<Margins>& points) {
  for (std::size_t i = 0; i < points.front().size(); ++i) {
    if (std::ranges::none_of(points, [&](const Margins& point) { return point[i] > 0; }))
      return true;
  }
  return false;
}

/// The form is only computed if the node needs it.
template <class MakeForm>
void TreeChecker::check_node(const std::vector<Margins>& vertices, int depth,
                             const MakeForm& make_form) {
  size_.depth = std::max(size_.depth, depth);
  const std::string_view step = reader_.word();
  if (step == "out") {
    if (!misses_domain(vertices))
      reader_.reject(subject_ + ": a simplex called out meets the domain");
  } else if (step == "ok") {
    if (make_form().has_negative_coefficient())
      reader_.reject(subject_ + ": a Bernstein coefficient is negative");
    ++size_.leaves;
  } else if (step == "split") {
    check_split(vertices, depth, make_form());
  } else {
    reader_.reject("expected ok, out or split, found " + excerpt(step));
  }
}

void TreeChecker::check_split(const std::vector<Margins>& vertices, int depth,
                              const BarycentricForm& form) {
  if (depth == limits::depth.value) {
    reader_.refuse("a subdivision is deeper than " + limits::depth.text());
  }
  const auto last = static_cast<std::int64_t>(vertices.size()) - 1;
  const auto start = static_cast<int>(reader_.integer(0, last, "a vertex of a simplex"));
  const auto end = static_cast<int>(reader_.integer(0, last, "a vertex of a simplex"));
  const mpq_class share = reader_.fraction();
  if (start == end || share <= 0 || share >= 1)
    reader_.reject("a split must cut an edge at an inner point");

  Margins cut;
  for (std::size_t i = 0; i < vertices[start].size(); ++i) {
    work::spend_on(vertices[start][i], vertices[end][i]);
    work::spend_on(vertices[start][i], share);
    cut.emplace_back((1 - share) * vertices[start][i] + share * vertices[end][i]);
  }
  const auto check_half = [&](int moved, int fixed, const mpq_class& kept_share) {
    std::vector<Margins> half = vertices;
    half[moved] = cut;
    check_node(half, depth + 1, [&] {
      BarycentricForm result = form;
      result.move_vertex(moved, fixed, kept_share);
      return result;
    });
  };
  check_half(end, start, share);
  check_half(start, end, 1 - share);
}

void TreeChecker::check(const Trivariate& polynomial, const std::vector<int>& axes,
                        const std::vector<Margins>& vertices) {
  check_node(vertices, 0, [&] { return BarycentricForm(polynomial, axes); });
}

}  // namespace clustercert::verifier
