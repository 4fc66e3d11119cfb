#pragma once

#include "command.hpp"

#include "thermarover/extension/formats.hpp"

namespace thermarover::cli {

/// The options by which a plan is read, for the commands that read one.
class PlanOptions {
public:
    void declare(CLI::App& command);

    /// Throws InputError if the plan then has no scale.
    PlanFile open(const std::filesystem::path& file, Context& context) const;

private:
    /// The resolution that --width or --scale implies for a plan that has been read once without them.
    double resolutionFor(const PlanFile& plan, const std::filesystem::path& file) const;

    PlanReadOptions reading_;
    std::optional<double> width_;
    std::optional<double> printedScale_;
    bool guessScale_ = false;
    std::string crop_;
    std::string kind_;
    std::vector<std::string> layers_;
};

} // namespace thermarover::cli
