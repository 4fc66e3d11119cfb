#pragma once

#include "round_options.hpp"

#include "thermarover/allocation/studies.hpp"

namespace thermarover::cli {

/// A command that tries many rounds on a network, and can leave the best in the project.
class StudyCommand : public Command {
public:
    bool readsUsersFiles() const final { return true; }
    Outcome run(Context& context) final;

protected:
    void declareStudy(CLI::App& command);
    virtual Outcome study(const Project& project, const SearchOptions& search, const Progress& progress) = 0;
    /// What --save keeps.
    void propose(const Proposal& proposal) { proposal_ = proposal; }

private:
    RoundOptions options_;
    bool save_ = false;
    std::optional<Proposal> proposal_;
};

} // namespace thermarover::cli
