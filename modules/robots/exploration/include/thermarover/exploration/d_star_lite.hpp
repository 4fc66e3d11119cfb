#pragma once

#include "thermarover/core/grid.hpp"
#include "thermarover/core/min_queue.hpp"

#include <functional>

namespace thermarover {

/// D* Lite (Koenig and Likhachev): a search from the goal back to a moving robot, which repairs its path when costs
/// change. Cells are those of a grid, by index, with eight neighbours each.
class DStarLite {
public:
    /// The cost of crossing a cell: at least one, and infinity for an obstacle. A step costs its length times the mean
    /// cost of its two cells.
    using Cost = std::function<double(int cell)>;

    DStarLite(int width, int height, int start, int goal, Cost cost);

    void moveTo(int start);
    /// Call this after a cell's cost has changed.
    void update(int cell);
    /// From the start to the goal; empty if there is none.
    std::vector<int> path();
    /// The cost of the last path.
    double cost() const { return cells_[start_].rhs; }
    std::size_t expansions() const { return expansions_; }

private:
    using Key = std::pair<double, double>;

    struct Cell {
        double g;   ///< The cost to the goal when the cell was last expanded.
        double rhs; ///< The cost to the goal by way of the best neighbour. The cell is consistent if the two are equal.
    };

    template <typename Visit>
    void forNeighbours(int cell, const Visit& visit) const;
    double heuristic(int from, int to) const;
    Key keyOf(int cell) const;
    /// The cost to the goal by way of the best neighbour, and that neighbour.
    std::pair<double, int> bestStep(int cell) const;
    void updateVertex(int cell);
    void computeShortestPath();

    Grid<Cell> cells_;
    int start_;
    int goal_;
    Cost cost_;
    double keyModifier_ = 0; ///< Added to all keys, so that the queue need not be reordered when the robot moves.
    MinQueue<Key> open_;     ///< Entries that are out of date are skipped when they come up.
    std::size_t expansions_ = 0;
};

} // namespace thermarover
