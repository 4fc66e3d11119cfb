#pragma once

#include "thermarover/core/grid.hpp"
#include "thermarover/core/min_queue.hpp"

#include <functional>

namespace thermarover {

/// Koenig and Likhachev's search from the goal back to a robot that moves, which mends its result when costs change.
/// Cells are those of a grid, by index, with eight neighbours each.
class DStarLite {
public:
    /// Of crossing a cell: one or more, and infinity where there is no way. A step costs its length times the mean of
    /// its two cells.
    using Cost = std::function<double(int cell)>;

    DStarLite(int width, int height, int start, int goal, Cost cost);

    void moveTo(int start);
    /// Says that a cell's cost is another now.
    void update(int cell);
    /// From the start to the goal; empty if there is none.
    std::vector<int> path();
    /// Of the last path.
    double cost() const { return cells_[start_].ahead; }
    std::size_t expansions() const { return expansions_; }

private:
    using Key = std::pair<double, double>;

    struct Cell {
        double toGoal;
        double ahead; ///< The same by way of the best neighbour; "rhs" in the paper.
    };

    template <typename Visit>
    void forNeighbours(int cell, const Visit& visit) const;
    double estimate(int from, int to) const;
    Key keyOf(int cell) const;
    /// The cost to the goal by way of the best neighbour, and that neighbour.
    std::pair<double, int> bestStep(int cell) const;
    void reconsider(int cell);
    void search();

    Grid<Cell> cells_;
    int start_;
    int goal_;
    Cost cost_;
    double moved_ = 0;
    MinQueue<Key> open_; ///< Entries that are out of date are passed over when they come up.
    std::size_t expansions_ = 0;
};

} // namespace thermarover
