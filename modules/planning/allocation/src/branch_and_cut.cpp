#include "branch_and_cut.hpp"

#include "tour_programme.hpp"

namespace thermarover::allocation {
namespace {

/// GLPK for this thread, silent, and throwing where it would end the program.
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

class Prover {
public:
    Prover(const Cities& cities, const Cycle& cycle, int mostRounds, const Budget& budget)
        : cities_(cities), budget_(budget), roundsLeft_(mostRounds), proof_{cycle}, length_(cities.lengthOf(cycle)) {
        for (std::size_t at = 0; at < cycle.size(); ++at) {
            cycleEdges_.insert(std::minmax(cycle[at], cycle[(at + 1) % cycle.size()]));
        }
    }

    Proof run() {
        std::set<Link> edges = cycleEdges_;
        for (int city = 0; city < cities_.size(); ++city) {
            for (const int other : cities_.near(city)) {
                edges.insert(std::minmax(city, other));
            }
        }
        TourProgramme root(cities_, {edges.begin(), edges.end()});
        if (cutAndPrice(root, edges) && !isSettled()) {
            branch(root);
        }
        proof_.bound = isSettled() ? length_ : cities_.isIntegral() ? std::ceil(proof_.bound - 1e-3) : proof_.bound;
        return proof_;
    }

private:
    bool isSettled() const { return proof_.bound > length_ - cities_.grain(length_); }
    bool mayGoOn() { return roundsLeft_-- > 0 && !budget_.isSpent(); }

    /// Adds cuts until none is broken and edges until none would gain. False if it gave up.
    bool cutAndPrice(TourProgramme& programme, std::set<Link>& edges) {
        while (mayGoOn() && programme.solve(budget_)) {
            if (const std::vector<Cut> cuts = brokenCuts(cities_.size(), programme.usedEdges()); !cuts.empty()) {
                std::for_each(cuts.begin(), cuts.end(), [&](const Cut& cut) { programme.addCut(cut); });
                continue;
            }
            const DistanceTable reduced = programme.reducedCosts();
            std::vector<Link> gaining;
            double bound = programme.value();
            for (int a = 0; a < cities_.size(); ++a) {
                std::pair<double, int> best{-1e-7, -1};
                for (int b = a + 1; b < cities_.size(); ++b) {
                    if (reduced(a, b) < 0 && !edges.contains({a, b})) {
                        bound += reduced(a, b);
                        best = std::min(best, {reduced(a, b), b});
                    }
                }
                if (best.second >= 0) {
                    edges.insert(gaining.emplace_back(a, best.second));
                }
            }
            proof_.bound = std::max(proof_.bound, bound);
            if (gaining.empty() || isSettled()) {
                return true;
            }
            programme.addEdges(gaining);
        }
        return false;
    }

    /// Branches over the edges whose reduced cost leaves room for a shorter cycle.
    void branch(const TourProgramme& root) {
        const DistanceTable reduced = root.reducedCosts();
        const double room = length_ - cities_.grain(length_) - root.value() + toleranceAt(length_);
        std::vector<Link> edges;
        for (int a = 0; a < cities_.size(); ++a) {
            for (int b = a + 1; b < cities_.size(); ++b) {
                if (reduced(a, b) <= room || cycleEdges_.contains({a, b})) {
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
        settings.sr_heur = GLP_OFF; // Its rounded solutions would not be checked for subtours.
        settings.br_tech = GLP_BR_PCH;
        settings.tol_obj = 1e-9;
        settings.tm_lim = static_cast<int>(std::min(1e3 * budget_.left(), 1e9));
        settings.cb_info = this;
        settings.cb_func = [](glp_tree* tree, void* self) noexcept { static_cast<Prover*>(self)->advise(tree); };
        const bool finished = glp_intopt(programme.problem(), &settings) == 0;
        const int status = glp_mip_status(programme.problem());
        if (status == GLP_OPT || status == GLP_FEAS) {
            takeSolution(programme);
        }
        proof_.bound = finished && status == GLP_OPT ? length_ : std::min(proof_.bound, length_);
    }

    void advise(glp_tree* tree) {
        const int reason = glp_ios_reason(tree);
        if (reason == GLP_IROWGEN) {
            for (const Cut& cut : brokenCuts(cities_.size(), programme_->usedEdges())) {
                programme_->addPassingCut(cut);
            }
            --roundsLeft_;
        } else if (reason == GLP_IHEUR && !std::exchange(toldOfCycle_, true)) {
            std::vector<double> amounts{0};
            for (const Link& edge : programme_->edges()) {
                amounts.push_back(cycleEdges_.contains(edge) ? 1 : 0);
            }
            glp_ios_heur_sol(tree, amounts.data());
        } else if (reason == GLP_ISELECT) {
            proof_.bound = std::max(proof_.bound, glp_ios_node_bound(tree, glp_ios_best_node(tree)));
            if (isSettled() || !mayGoOn()) {
                glp_ios_terminate(tree);
            }
        }
    }

    void takeSolution(const TourProgramme& programme) {
        std::vector<Link> used;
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
    int roundsLeft_;
    Proof proof_;
    double length_;
    std::set<Link> cycleEdges_;
    TourProgramme* programme_ = nullptr;
    bool toldOfCycle_ = false;
};

} // namespace

Proof branchAndCut(const Cities& cities, const Cycle& cycle, int mostRounds, const Budget& budget) {
    if (cities.size() < 4) {
        return {cycle, cities.lengthOf(cycle)};
    }
    const Glpk glpk;
    try {
        return Prover(cities, cycle, mostRounds, budget).run();
    } catch (const Glpk::Failure&) {
        return {cycle}; // It is still a tour, only without a proof.
    }
}

} // namespace thermarover::allocation
