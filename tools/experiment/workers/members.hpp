#pragma once

#include <cstddef>
#include <type_traits>

// Reaches the members of a plain struct without a list of them, so that a new member cannot be left out.
// Boost.PFR does the same, but Debian 12's Boost lacks it.
namespace fishbone {

struct AnyMember {
  template <class Type>
  operator Type() const;
};

/// Returns the most values that the struct can be initialized with, which is one for each member.
template <class Struct, class... Values>
constexpr std::size_t count_members() {
  if constexpr (requires { Struct{Values{}..., AnyMember{}}; }) {
    return count_members<Struct, Values..., AnyMember>();
  } else {
    return sizeof...(Values);
  }
}

/// Calls `visit` once, with all members of `value` as its arguments.
template <class Struct, class Visit>
void visit_members(Struct& value, Visit&& visit) {
  static_assert(std::is_aggregate_v<Struct>, "only a plain struct shows its members");
  constexpr std::size_t kCount = count_members<std::remove_const_t<Struct>>();
  static_assert(kCount >= 1 && kCount <= 12, "add a line below for a struct of this size");
#define FISHBONE_VISIT(count, ...)   \
  if constexpr (kCount == (count)) { \
    auto& [__VA_ARGS__] = value;     \
    visit(__VA_ARGS__);              \
  }
  FISHBONE_VISIT(1, a)
  FISHBONE_VISIT(2, a, b)
  FISHBONE_VISIT(3, a, b, c)
  FISHBONE_VISIT(4, a, b, c, d)
  FISHBONE_VISIT(5, a, b, c, d, e)
  FISHBONE_VISIT(6, a, b, c, d, e, f)
  FISHBONE_VISIT(7, a, b, c, d, e, f, g)
  FISHBONE_VISIT(8, a, b, c, d, e, f, g, h)
  FISHBONE_VISIT(9, a, b, c, d, e, f, g, h, i)
  FISHBONE_VISIT(10, a, b, c, d, e, f, g, h, i, j)
  FISHBONE_VISIT(11, a, b, c, d, e, f, g, h, i, j, k)
  FISHBONE_VISIT(12, a, b, c, d, e, f, g, h, i, j, k, l)
#undef FISHBONE_VISIT
}

}  // namespace fishbone
