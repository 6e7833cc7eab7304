#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace fishbone {

/// An index from 0 that cannot be mixed up with an index of another kind. A default-constructed id is invalid
/// and stands for "none".
template <class Tag>
class Id {
 public:
  constexpr Id() = default;
  constexpr explicit Id(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}

  constexpr std::size_t index() const { return index_; }
  constexpr bool valid() const { return index_ != kNone; }
  constexpr auto operator<=>(const Id&) const = default;

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  std::uint32_t index_ = kNone;
};

using SkuId = Id<struct SkuTag>;
using OrderId = Id<struct OrderTag>;
using RackId = Id<struct RackTag>;
using SlotId = Id<struct SlotTag>;
using StationId = Id<struct StationTag>;
using AgvId = Id<struct AgvTag>;
using NodeId = Id<struct NodeTag>;
using EdgeId = Id<struct EdgeTag>;

/// Successive ids, for range-based loops.
template <class IdType>
class IdRange {
 public:
  struct Iterator {
    std::size_t index;
    IdType operator*() const { return IdType(index); }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;
  };

  explicit IdRange(std::size_t count) : end_(count) {}
  IdRange(std::size_t first, std::size_t end) : first_(first), end_(end) {}
  Iterator begin() const { return {first_}; }
  Iterator end() const { return {end_}; }
  std::size_t size() const { return end_ - first_; }

 private:
  std::size_t first_ = 0;
  std::size_t end_;
};

/// A vector that only ids of one kind can index.
template <class IdType, class T>
class IdVector : public std::vector<T> {
  using Base = std::vector<T>;

 public:
  using Base::Base;
  decltype(auto) operator[](IdType id) { return Base::operator[](id.index()); }
  decltype(auto) operator[](IdType id) const { return Base::operator[](id.index()); }
  IdRange<IdType> ids() const { return IdRange<IdType>(this->size()); }

  IdType add(T value) {
    this->push_back(std::move(value));
    return IdType(this->size() - 1);
  }
};

}  // namespace fishbone
