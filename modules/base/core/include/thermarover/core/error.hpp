#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

namespace thermarover {

/// Where a fault lies. Either part may be empty.
struct Source {
    std::filesystem::path file;
    std::string place; ///< Such as "line 12" or "nodes[3].x".
};

/// Input that cannot be used. `what()` reads "file, place: cause. Remedy."
class InputError : public std::runtime_error {
public:
    InputError(Source source, std::string cause, std::string remedy);
    InputError(std::string cause, std::string remedy);

    const Source& source() const { return source_; }
    const std::string& cause() const { return cause_; }
    const std::string& remedy() const { return remedy_; }

private:
    Source source_;
    std::string cause_;
    std::string remedy_;
};

/// Valid input for which no answer exists, such as a task that no lane leads to.
class NoSolution : public std::runtime_error {
public:
    NoSolution(const std::string& cause, const std::string& remedy, std::vector<std::string> culprits = {});

    /// The ids of the places that stand in the way of an answer.
    const std::vector<std::string>& culprits() const { return culprits_; }

private:
    std::vector<std::string> culprits_;
};

/// Unwinds work that the user has cancelled.
class Cancelled : public std::runtime_error {
public:
    Cancelled() : std::runtime_error("Cancelled.") {}
};

/// Things that the user should know about a result, a sentence or two each.
using Warnings = std::vector<std::string>;

/// Runs `work` and names `file` in any InputError that names none. Methods know nothing of files; their callers do.
template <typename Work>
auto blamingFile(const std::filesystem::path& file, Work&& work) {
    try {
        return work();
    } catch (const InputError& error) {
        if (!error.source().file.empty()) {
            throw;
        }
        throw InputError({file, error.source().place}, error.cause(), error.remedy());
    }
}

} // namespace thermarover
