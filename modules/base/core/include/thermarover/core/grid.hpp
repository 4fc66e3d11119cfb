#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace thermarover {

/// A picture-like array, stored by row with row 0 at the top. A cell is named by column and row or by one index.
template <typename Value>
class Grid {
public:
    Grid() = default;
    Grid(int width, int height, Value fill = {})
        : width_(width), height_(height), values_(static_cast<std::size_t>(width) * height, fill) {}

    int width() const { return width_; }
    int height() const { return height_; }
    int size() const { return static_cast<int>(values_.size()); }
    bool empty() const { return values_.empty(); }
    bool contains(int column, int row) const { return column >= 0 && row >= 0 && column < width_ && row < height_; }
    int indexOf(int column, int row) const { return row * width_ + column; }

    Value& operator()(int column, int row) { return values_[indexOf(column, row)]; }
    const Value& operator()(int column, int row) const { return values_[indexOf(column, row)]; }
    Value& operator[](int index) { return values_[index]; }
    const Value& operator[](int index) const { return values_[index]; }

    std::span<Value> values() { return values_; }
    std::span<const Value> values() const { return values_; }

    /// A grid of the same size holding `convert` of each value.
    template <typename Convert>
    auto map(Convert convert) const {
        Grid<decltype(convert(Value{}))> result(width_, height_);
        std::transform(values_.begin(), values_.end(), result.values().begin(), convert);
        return result;
    }

    friend bool operator==(const Grid&, const Grid&) = default;

private:
    int width_ = 0;
    int height_ = 0;
    std::vector<Value> values_;
};

} // namespace thermarover
