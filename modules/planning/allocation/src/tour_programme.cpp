#include "tour_programme.hpp"

namespace thermarover::allocation {
namespace {

/// An edge is unused if its amount is below this, and a cut is binding if its slack is below that.
constexpr double leastUsedAmount = 1e-9;
constexpr double bindingSlack = 1e-6;

/// A row or a column as GLPK takes it, counted from 1.
struct Entries {
    std::vector<int> indices{0};
    std::vector<double> values{0};

    void add(std::size_t index, int value) {
        if (value != 0) {
            indices.push_back(static_cast<int>(index) + 1);
            values.push_back(value);
        }
    }
    int count() const { return static_cast<int>(indices.size()) - 1; }
};

} // namespace

TourProgramme::TourProgramme(const Cities& cities, const std::vector<CityPair>& edges) : cities_(cities) {
    glp_add_rows(problem(), cities.size());
    for (int row = 1; row <= cities.size(); ++row) {
        glp_set_row_bnds(problem(), row, GLP_FX, 2, 2);
    }
    addEdges(edges);
}

std::vector<int> TourProgramme::coefficients(const Cut& cut, const std::vector<CityPair>& edges) const {
    std::vector<int> counts(edges.size());
    std::vector<const std::vector<int>*> setOf(cities_.size());
    for (const std::vector<int>& set : cut.sets) {
        for (const int city : set) {
            setOf[city] = &set;
        }
        for (std::size_t edge = 0; edge < edges.size(); ++edge) {
            if (setOf[edges[edge].first] == &set && setOf[edges[edge].second] == &set) {
                ++counts[edge];
            }
        }
    }
    return counts;
}

void TourProgramme::addEdges(const std::vector<CityPair>& edges) {
    std::vector<Entries> columns(edges.size());
    for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
        const std::vector<int> counts = coefficients(cuts_[cut], edges);
        for (std::size_t edge = 0; edge < edges.size(); ++edge) {
            columns[edge].add(cities_.size() + cut, counts[edge]);
        }
    }
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
        const auto [a, b] = edges_.emplace_back(edges[edge]);
        Entries& entries = columns[edge];
        entries.add(a, 1);
        entries.add(b, 1);
        const int column = glp_add_cols(problem(), 1);
        glp_set_col_kind(problem(), column, GLP_BV);
        if (cities_.areTied(a, b)) {
            glp_set_col_bnds(problem(), column, GLP_FX, 1, 1);
        }
        glp_set_obj_coef(problem(), column, cities_(a, b));
        glp_set_mat_col(problem(), column, entries.count(), entries.indices.data(), entries.values.data());
    }
}

void TourProgramme::addCut(const Cut& cut) {
    addLocalCut(cuts_.emplace_back(cut));
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the problem that GLPK holds.
void TourProgramme::addLocalCut(const Cut& cut) {
    const std::vector<int> counts = coefficients(cut, edges_);
    Entries entries;
    for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
        entries.add(edge, counts[edge]);
    }
    const int row = glp_add_rows(problem(), 1);
    glp_set_row_bnds(problem(), row, GLP_UP, 0, cut.most);
    glp_set_mat_row(problem(), row, entries.count(), entries.indices.data(), entries.values.data());
}

// NOLINTNEXTLINE(readability-make-member-function-const): as above.
bool TourProgramme::solve(const Budget& budget) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = GLP_DUALP;
    settings.tm_lim = glpkTimeLimit(budget);
    return glp_simplex(problem(), &settings) == 0 && glp_get_status(problem()) == GLP_OPT;
}

std::vector<UsedEdge> TourProgramme::usedEdges() const {
    std::vector<UsedEdge> used;
    for (int edge = 0; edge < std::ssize(edges_); ++edge) {
        if (const double amount = glp_get_col_prim(problem(), edge + 1); amount > leastUsedAmount) {
            used.push_back({edges_[edge].first, edges_[edge].second, amount});
        }
    }
    return used;
}

std::vector<Cut> TourProgramme::bindingCuts() const {
    std::vector<Cut> binding;
    for (int cut = 0; cut < std::ssize(cuts_); ++cut) {
        if (glp_get_row_prim(problem(), cities_.size() + cut + 1) > cuts_[cut].most - bindingSlack) {
            binding.push_back(cuts_[cut]);
        }
    }
    return binding;
}

DistanceTable TourProgramme::reducedCosts() const {
    const int size = cities_.size();
    std::vector<double> duals;
    for (int row = 1; row <= size + std::ssize(cuts_); ++row) {
        duals.push_back(glp_get_row_dual(problem(), row));
    }
    DistanceTable reduced(size);
    for (int a = 0; a < size; ++a) {
        for (int b = a + 1; b < size; ++b) {
            reduced(a, b) = cities_(a, b) - duals[a] - duals[b];
        }
    }
    for (std::size_t cut = 0; cut < cuts_.size(); ++cut) {
        const double dual = duals[size + cut];
        if (dual == 0) {
            continue;
        }
        for (const std::vector<int>& set : cuts_[cut].sets) {
            for (std::size_t i = 0; i < set.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) {
                    reduced(std::min(set[i], set[j]), std::max(set[i], set[j])) -= dual;
                }
            }
        }
    }
    return reduced;
}

} // namespace thermarover::allocation
