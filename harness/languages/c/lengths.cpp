#include "languages/c/lengths.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "languages/c/own_names.hpp"

namespace tickmark::c {
namespace {

constexpr int kNamesItsArray = 12;
constexpr int kNamesItsDimension = 8;
constexpr int kSaysLength = 7;
constexpr int kSaysSize = 6;
constexpr int kSaysCount = 4;
constexpr int kSaysValue = -3;
constexpr int kIsSizeT = 2;
constexpr int kFollowsItsArray = 2;
constexpr int kPrecedesItsArray = 1;
constexpr int kOutOfOrder = -4;
constexpr int kShared = -8;
constexpr std::size_t kMostPairingsTried = 20'000;

bool has_any(const std::string& name, std::string_view parts) {
  return std::ranges::any_of(split(parts, ' '), [&](std::string_view part) { return contains(name, part); });
}

/// The name is bare.
int evidence_of_length(const std::string& name) {
  if (name.starts_with("len") || name.ends_with("len") || contains(name, "length")) return kSaysLength;
  if (has_any(name, "size sz")) return kSaysSize;
  if (has_any(name, "count cnt") || name.starts_with("num") || has_word("n m n1 n2 nmemb nitems nelems used", name))
    return kSaysCount;
  const bool is_value = has_any(name, "val key target index idx") || has_word("x y v i j k pos item element", name);
  return is_value ? kSaysValue : 0;
}

/// The name is bare, and is that of a pointer to an integer, which could as well be an array.
int evidence_of_pointed_length(const std::string& name) {
  if (has_word("a b arr array items xs data list nums numbers vec buf buffer", name)) return kSaysValue;
  return has_word("pn np pm mp nptr ptrn", name) ? kSaysCount : evidence_of_length(name);
}

bool names_array(const std::string& name, std::string array) {
  if (array.size() > 1 && array.ends_with('s') && !contains(name, array)) array.pop_back();
  const std::size_t at = array.empty()           ? std::string::npos
                         : name.ends_with(array) ? name.rfind(array)
                                                 : name.find(array);
  return at != std::string::npos && evidence_of_length(name.substr(0, at) + name.substr(at + array.size())) > 0;
}

class Pairer {
 public:
  Pairer(const std::vector<Cell>& cells, const std::vector<std::size_t>& spare, const std::vector<Extent>& extents)
      : cells_(cells), spare_(spare), extents_(extents) {
    extend(0);
  }

  std::vector<Pairing> found;

 private:
  void extend(int evidence) {
    if (++tried_ > kMostPairingsTried) throw Mismatch("it has too many arrays to tell which length belongs to which");
    if (chosen_.size() == extents_.size()) {
      const auto is_used = [&](std::size_t cell) { return std::ranges::count(chosen_, cell) > 0; };
      if (std::ranges::all_of(spare_, is_used)) found.push_back({chosen_, evidence});
      return;
    }
    const Extent& extent = extents_[chosen_.size()];
    const auto choose = [&](std::optional<std::size_t> cell, int more) {
      chosen_.push_back(cell);
      extend(evidence + more);
      chosen_.pop_back();
    };
    if (extent.pinned)
      return choose(extent.pinned, std::ranges::count(spare_, *extent.pinned) > 0 ? kNamesItsArray : 0);
    if (!extent.is_needed) choose(std::nullopt, 0);
    for (const std::size_t cell : spare_) {
      if (const auto more = evidence_for(extent, cell)) choose(cell, *more);
    }
  }

  /// None if the cell cannot serve.
  [[nodiscard]] std::optional<int> evidence_for(const Extent& extent, std::size_t cell) const {
    using enum Extent::Role;
    const bool is_pointer = cells_[cell].type->is(CType::Form::pointer);
    if (extent.role != changing && is_pointer != (extent.role == stored)) return std::nullopt;
    int evidence = evidence_of_name(extent, bare(cells_[cell].name), is_pointer);
    if (extent.must_be_named && evidence < kNamesItsArray) return std::nullopt;
    if (cells_[cell].is_size) evidence += kIsSizeT;
    // What an array can do without may as well be a parameter too many.
    if (!extent.is_needed && extent.role != stored && evidence <= 0) return std::nullopt;
    if (extent.array && cell == *extent.array + 1 + extent.depth) evidence += kFollowsItsArray;
    if (extent.array && cell + 1 == *extent.array) evidence += kPrecedesItsArray;
    for (std::size_t other = 0; other < chosen_.size(); ++other) {
      if (chosen_[other] > cell) evidence += kOutOfOrder;
      if (chosen_[other] != cell) continue;
      const bool can_share = extent.is_needed && extents_[other].is_needed && !is_pointer;
      return can_share ? std::optional(kShared) : std::nullopt;
    }
    return evidence;
  }

  [[nodiscard]] int evidence_of_name(const Extent& extent, const std::string& name, bool is_pointer) const {
    const bool says_room = has_any(name, "cap max alloc room");
    if (extent.role == Extent::Role::room && says_room) return kNamesItsArray;
    if (extent.role == Extent::Role::room && extent.must_be_named) return 0;
    if (has_any(name, "cap alloc")) return -kNamesItsArray;
    const auto is_its_row = [&](const Extent& other) { return other.array == extent.array && other.depth > 0; };
    const std::array says{has_any(name, "row height") || name == "r" || name == "h",
                          has_any(name, "col width") || name == "c" || name == "w"};
    if (says[0] != says[1] && std::ranges::any_of(extents_, is_its_row))
      return says.at(extent.depth) ? kNamesItsDimension : -kNamesItsDimension;
    if (extent.array && names_array(name, bare(cells_[*extent.array].name))) return kNamesItsArray;
    return is_pointer ? evidence_of_pointed_length(name) : evidence_of_length(name);
  }

  const std::vector<Cell>& cells_;
  const std::vector<std::size_t>& spare_;
  const std::vector<Extent>& extents_;
  std::vector<std::optional<std::size_t>> chosen_;
  std::size_t tried_ = 0;
};

}  // namespace

std::vector<Pairing> pair_lengths(const std::vector<Cell>& cells, const std::vector<std::size_t>& spare,
                                  const std::vector<Extent>& extents) {
  return Pairer(cells, spare, extents).found;
}

bool may_be_length(const Cell& cell) {
  return cell.type->is(CType::Form::integer) ||
         (cell.type->points_to(CType::Form::integer) && !cell.type->target_is_const);
}

bool names_a_length(const std::string& name) { return evidence_of_length(bare(name)) > 0; }

}  // namespace tickmark::c
