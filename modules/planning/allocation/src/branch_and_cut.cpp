#include "branch_and_cut.hpp"

#include "tour_programme.hpp"

namespace thermarover::allocation {
namespace {

/// An edge enters the programme only if its reduced cost is below this, so that rounding alone adds none.
constexpr double enteringReducedCost = -1e-7;

/// Sets GLPK up for this thread: it prints nothing, and throws where it would otherwise abort the program.
class Glpk {
public:
    class Failure : public std::exception {};

    Glpk() {
        glp_term_hook([](void*, const char*) { return 1; }, nullptr);
        glp_error_hook([](void*) { throw Failure(); }, nullptr);
    }
    Glpk(const Glpk&) = delete;
    Glpk& operator=(const Glpk&) = delete;
    ~Glpk() { glp_free_env(); }
};

class BranchAndCut {
public:
    BranchAndCut(const Cities& cities, const Cycle& cycle, int maxSolves, const Budget& budget)
        : cities_(cities), budget_(budget), solvesLeft_(maxSolves), proof_{cycle}, length_(cities.lengthOf(cycle)) {
        for (std::size_t at = 0; at < cycle.size(); ++at) {
            cycleEdges_.insert(std::minmax(cycle[at], cycle[(at + 1) % cycle.size()]));
        }
    }

    Proof run() {
        std::set<CityPair> edges = cycleEdges_;
        for (int city = 0; city < cities_.size(); ++city) {
            for (const int other : cities_.near(city)) {
                edges.insert(std::minmax(city, other));
            }
        }
        TourProgramme root(cities_, {edges.begin(), edges.end()});
        if (cutAndPrice(root, edges) && !isSettled()) {
            branch(root);
        }
        if (isSettled()) {
            proof_.bound = length_;
        } else {
            proof_.bound = cities_.roundedUp(proof_.bound);
        }
        return proof_;
    }

private:
    bool isSettled() const { return proof_.bound > length_ - cities_.leastImprovement(length_); }
    bool mayGoOn() { return solvesLeft_-- > 0 && !budget_.isSpent(); }

    /// Pricing: returns for each city the missing edge with the most negative reduced cost, if it has one. The
    /// programme's value plus all negative reduced costs is a lower bound over all edges, and is kept as such.
    std::vector<CityPair> price(const TourProgramme& programme, const std::set<CityPair>& edges) {
        const DistanceTable reduced = programme.reducedCosts();
        std::vector<CityPair> entering;
        double bound = programme.value();
        for (int a = 0; a < cities_.size(); ++a) {
            double least = enteringReducedCost;
            int best = -1;
            for (int b = a + 1; b < cities_.size(); ++b) {
                if (reduced(a, b) < 0 && !edges.contains({a, b})) {
                    bound += reduced(a, b);
                    if (reduced(a, b) < least) {
                        least = reduced(a, b);
                        best = b;
                    }
                }
            }
            if (best >= 0) {
                entering.emplace_back(a, best);
            }
        }
        proof_.bound = std::max(proof_.bound, bound);
        return entering;
    }

    /// Adds cuts until none is violated, and edges until none has a negative reduced cost. False if it gave up.
    bool cutAndPrice(TourProgramme& programme, std::set<CityPair>& edges) {
        while (mayGoOn() && programme.solve(budget_)) {
            if (const std::vector<Cut> cuts = violatedCuts(cities_.size(), programme.usedEdges()); !cuts.empty()) {
                for (const Cut& cut : cuts) {
                    programme.addCut(cut);
                }
                continue;
            }
            const std::vector<CityPair> entering = price(programme, edges);
            if (entering.empty() || isSettled()) {
                return true;
            }
            edges.insert(entering.begin(), entering.end());
            programme.addEdges(entering);
        }
        return false;
    }

    /// Reduced-cost fixing, and then branch and cut over the edges that could still be in a shorter cycle.
    void branch(const TourProgramme& root) {
        const DistanceTable reduced = root.reducedCosts();
        const double gap = length_ - cities_.leastImprovement(length_) - root.value() + toleranceAt(length_);
        std::vector<CityPair> edges;
        for (int a = 0; a < cities_.size(); ++a) {
            for (int b = a + 1; b < cities_.size(); ++b) {
                if (reduced(a, b) <= gap || cycleEdges_.contains({a, b})) {
                    edges.emplace_back(a, b);
                }
            }
        }
        TourProgramme programme(cities_, edges);
        for (const Cut& cut : root.bindingCuts()) {
            programme.addCut(cut);
        }
        if (!programme.solve(budget_)) {
            return;
        }
        programme_ = &programme;
        glp_iocp settings;
        glp_init_iocp(&settings);
        settings.msg_lev = GLP_MSG_OFF;
        settings.sr_heur = GLP_OFF;    // Its rounded solutions would not be checked for subtours.
        settings.br_tech = GLP_BR_PCH; // Pseudocost branching.
        settings.tol_obj = 1e-9;
        settings.tm_lim = glpkTimeLimit(budget_);
        settings.cb_info = this;
        settings.cb_func = [](glp_tree* tree, void* self) noexcept {
            static_cast<BranchAndCut*>(self)->onCallback(tree);
        };
        const bool finished = glp_intopt(programme.problem(), &settings) == 0;
        const int status = glp_mip_status(programme.problem());
        if (status == GLP_OPT || status == GLP_FEAS) {
            takeSolution(programme);
        }
        if (finished && status == GLP_OPT) {
            proof_.bound = length_;
        } else {
            proof_.bound = std::min(proof_.bound, length_);
        }
    }

    /// Gives GLPK the known cycle, so that it can prune from the start.
    void giveIncumbent(glp_tree* tree) {
        const std::vector<CityPair>& edges = programme_->edges();
        std::vector<double> amounts(1 + edges.size()); // GLPK counts from 1.
        for (std::size_t edge = 0; edge < edges.size(); ++edge) {
            if (cycleEdges_.contains(edges[edge])) {
                amounts[edge + 1] = 1;
            }
        }
        glp_ios_heur_sol(tree, amounts.data());
        hasIncumbent_ = true;
    }

    void onCallback(glp_tree* tree) {
        const int reason = glp_ios_reason(tree);
        if (reason == GLP_IROWGEN) {
            for (const Cut& cut : violatedCuts(cities_.size(), programme_->usedEdges())) {
                programme_->addLocalCut(cut);
            }
            --solvesLeft_;
        } else if (reason == GLP_IHEUR && !hasIncumbent_) {
            giveIncumbent(tree);
        } else if (reason == GLP_ISELECT) {
            proof_.bound = std::max(proof_.bound, glp_ios_node_bound(tree, glp_ios_best_node(tree)));
            if (isSettled() || !mayGoOn()) {
                glp_ios_terminate(tree);
            }
        }
    }

    void takeSolution(const TourProgramme& programme) {
        std::vector<CityPair> used;
        for (int edge = 0; edge < std::ssize(programme.edges()); ++edge) {
            if (glp_mip_col_val(programme.problem(), edge + 1) > 0.5) {
                used.push_back(programme.edges()[edge]);
            }
        }
        Individual found{std::vector<std::array<int, 2>>(cities_.size(), {-1, -1})};
        found.replace({}, used);
        if (const Cycle cycle = found.cycle(); cities_.lengthOf(cycle) < length_) {
            proof_.cycle = cycle;
            length_ = cities_.lengthOf(cycle);
        }
    }

    const Cities& cities_;
    const Budget& budget_;
    int solvesLeft_;
    Proof proof_;
    double length_;
    std::set<CityPair> cycleEdges_;
    TourProgramme* programme_ = nullptr;
    bool hasIncumbent_ = false;
};

} // namespace

Proof branchAndCut(const Cities& cities, const Cycle& cycle, int maxSolves, const Budget& budget) {
    if (cities.size() < fewestCitiesWithChoice) {
        return {cycle, cities.lengthOf(cycle)};
    }
    const Glpk glpk;
    try {
        return BranchAndCut(cities, cycle, maxSolves, budget).run();
    } catch (const Glpk::Failure&) {
        return {cycle}; // It is still a tour, only without a proof.
    }
}

} // namespace thermarover::allocation
