#include "thermarover/exploration/d_star_lite.hpp"

#include "thermarover/core/geometry.hpp"

namespace thermarover {

DStarLite::DStarLite(int width, int height, int start, int goal, Cost cost)
    : cells_(width, height, {infinity, infinity}), start_(start), goal_(goal), cost_(std::move(cost)) {
    cells_[goal].ahead = 0;
    open_.emplace(keyOf(goal), goal);
}

template <typename Visit>
void DStarLite::forNeighbours(int cell, const Visit& visit) const {
    const auto [row, column] = std::div(cell, cells_.width());
    for (int up = -1; up <= 1; ++up) {
        for (int across = -1; across <= 1; ++across) {
            if ((up != 0 || across != 0) && cells_.contains(column + across, row + up)) {
                visit(cells_.indexOf(column + across, row + up), up * across == 0 ? 1 : std::numbers::sqrt2);
            }
        }
    }
}

/// A little short, so that rounding cannot make it longer than a way.
double DStarLite::estimate(int from, int to) const {
    const int across = std::abs(from % cells_.width() - to % cells_.width());
    const int up = std::abs(from / cells_.width() - to / cells_.width());
    return 0.9999 * (std::max(across, up) + (std::numbers::sqrt2 - 1) * std::min(across, up));
}

DStarLite::Key DStarLite::keyOf(int cell) const {
    const double least = std::min(cells_[cell].toGoal, cells_[cell].ahead);
    return {least + estimate(start_, cell) + moved_, least};
}

std::pair<double, int> DStarLite::bestStep(int cell) const {
    const double own = cost_(cell);
    std::pair best(infinity, cell);
    forNeighbours(cell, [&](int next, double length) {
        if (cells_[next].toGoal < best.first) {
            best = std::min(best, {cells_[next].toGoal + length * (own + cost_(next)) / 2, next});
        }
    });
    return best;
}

void DStarLite::reconsider(int cell) {
    cells_[cell].ahead = cell == goal_ ? 0 : bestStep(cell).first;
    if (cells_[cell].ahead != cells_[cell].toGoal) {
        open_.emplace(keyOf(cell), cell);
    }
}

void DStarLite::moveTo(int start) {
    moved_ += estimate(std::exchange(start_, start), start);
}

void DStarLite::update(int cell) {
    reconsider(cell);
    forNeighbours(cell, [this](int next, double /*length*/) { reconsider(next); });
}

void DStarLite::search() {
    while (!open_.empty() && (open_.top().first < keyOf(start_) || cells_[start_].ahead != cells_[start_].toGoal)) {
        const Key key = open_.top().first;
        const int index = open_.top().second;
        open_.pop();
        Cell& cell = cells_[index];
        if (cell.ahead == cell.toGoal) {
            continue;
        }
        if (key < keyOf(index)) {
            open_.emplace(keyOf(index), index);
            continue;
        }
        ++expansions_;
        if (cell.toGoal < cell.ahead) {
            cell.toGoal = infinity;
            update(index);
            continue;
        }
        cell.toGoal = cell.ahead;
        const double own = cost_(index);
        forNeighbours(index, [&](int next, double length) {
            if (const double through = cell.toGoal + length * (own + cost_(next)) / 2; through < cells_[next].ahead) {
                cells_[next].ahead = through;
                open_.emplace(keyOf(next), next);
            }
        });
    }
}

std::vector<int> DStarLite::path() {
    search();
    std::vector<int> cells{start_};
    while (cells.back() != goal_) {
        const auto [left, next] = bestStep(cells.back());
        if (std::isinf(left) || std::ssize(cells) > cells_.size()) {
            return {};
        }
        cells.push_back(next);
    }
    return cells;
}

} // namespace thermarover
