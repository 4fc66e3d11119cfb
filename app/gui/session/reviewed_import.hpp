#pragma once

#include "gui/session/session.hpp"

#include "thermarover/core/account.hpp"

class QWidget;

namespace thermarover::gui {

class Form;

/// Reading a file into the project, with the user's say in how.
struct ReviewedImport {
    /// Reads the file into a copy of the project, on another thread, and again after each correction. It may return a
    /// quick edit that is left until the user has accepted.
    using Reader = std::function<Session::ResultEdit(Project&, Account&, const Progress&)>;

    QString description; ///< Of the step in the history.
    std::filesystem::path file;
    Reader read;
    std::function<void()> done;
    /// Adds what else there is to say about the file to the dialog, which is then always shown.
    std::function<void(Form&)> addRows;
    /// Deals with an error of the first reading, and returns whether it has.
    std::function<bool(const std::exception_ptr&)> handleError;
};

/// Reads the file as a job. If there is anything to choose or to warn of, a dialog shows the account and the file's
/// first rows, and nothing changes until the user accepts it.
void importWithReview(Session& session, QWidget* parent, const ReviewedImport& import);

/// The setting that leaves the dialog out for files that give no warning.
inline constexpr const char* skipCleanReviewsKey = "import/skipCleanReviews";

} // namespace thermarover::gui
