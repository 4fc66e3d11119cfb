#include "thermarover/exploration/d_star_lite.hpp"

#include "thermarover/core/geometry.hpp"

namespace thermarover {

DStarLite::DStarLite(int width, int height, int start, int goal, Cost cost)
    : cells_(width, height, {infinity, infinity}), start_(start), goal_(goal), cost_(std::move(cost)) {
    cells_[goal].rhs = 0;
    open_.emplace(keyOf(goal), goal);
}

template <typename Visit>
void DStarLite::forNeighbours(int cell, const Visit& visit) const {
    const auto [row, column] = std::div(cell, cells_.width());
    for (int up = -1; up <= 1; ++up) {
        for (int across = -1; across <= 1; ++across) {
            if ((up != 0 || across != 0) && cells_.contains(column + across, row + up)) {
                const bool diagonal = up != 0 && across != 0;
                visit(cells_.indexOf(column + across, row + up), diagonal ? std::numbers::sqrt2 : 1);
            }
        }
    }
}

/// The octile distance, shortened a little so that rounding cannot make it exceed a path's cost.
double DStarLite::heuristic(int from, int to) const {
    const int across = std::abs(from % cells_.width() - to % cells_.width());
    const int up = std::abs(from / cells_.width() - to / cells_.width());
    return 0.9999 * (std::max(across, up) + (std::numbers::sqrt2 - 1) * std::min(across, up));
}

DStarLite::Key DStarLite::keyOf(int cell) const {
    const double least = std::min(cells_[cell].g, cells_[cell].rhs);
    return {least + heuristic(start_, cell) + keyModifier_, least};
}

std::pair<double, int> DStarLite::bestStep(int cell) const {
    const double own = cost_(cell);
    std::pair best(infinity, cell);
    forNeighbours(cell, [&](int next, double length) {
        if (cells_[next].g < best.first) {
            best = std::min(best, {cells_[next].g + length * (own + cost_(next)) / 2, next});
        }
    });
    return best;
}

void DStarLite::updateVertex(int cell) {
    if (cell != goal_) {
        cells_[cell].rhs = bestStep(cell).first;
    }
    if (cells_[cell].rhs != cells_[cell].g) {
        open_.emplace(keyOf(cell), cell);
    }
}

void DStarLite::moveTo(int start) {
    keyModifier_ += heuristic(std::exchange(start_, start), start);
}

void DStarLite::update(int cell) {
    updateVertex(cell);
    forNeighbours(cell, [this](int next, double /*length*/) { updateVertex(next); });
}

void DStarLite::computeShortestPath() {
    while (!open_.empty() && (open_.top().first < keyOf(start_) || cells_[start_].rhs != cells_[start_].g)) {
        const Key key = open_.top().first;
        const int index = open_.top().second;
        open_.pop();
        Cell& cell = cells_[index];
        if (cell.rhs == cell.g) {
            continue;
        }
        if (key < keyOf(index)) {
            open_.emplace(keyOf(index), index);
            continue;
        }
        ++expansions_;
        if (cell.g < cell.rhs) { // Underconsistent: its path has become dearer.
            cell.g = infinity;
            update(index);
            continue;
        }
        // Overconsistent: a cheaper path has been found, which its neighbours may use.
        cell.g = cell.rhs;
        const double own = cost_(index);
        forNeighbours(index, [&](int next, double length) {
            if (const double through = cell.g + length * (own + cost_(next)) / 2; through < cells_[next].rhs) {
                cells_[next].rhs = through;
                open_.emplace(keyOf(next), next);
            }
        });
    }
}

std::vector<int> DStarLite::path() {
    computeShortestPath();
    std::vector<int> cells{start_};
    while (cells.back() != goal_) {
        const auto [remaining, next] = bestStep(cells.back());
        if (std::isinf(remaining) || std::ssize(cells) > cells_.size()) {
            return {};
        }
        cells.push_back(next);
    }
    return cells;
}

} // namespace thermarover
