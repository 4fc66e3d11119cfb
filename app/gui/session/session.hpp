#pragma once

#include "gui/session/document.hpp"
#include "gui/session/job_runner.hpp"

namespace thermarover::gui {

enum class Severity { Note, Warning, Error };

/// What all workspaces share: the document, the jobs, and the way to the user's attention.
/// While a job runs the project cannot be edited, so its result always fits the state that it started from.
class Session : public QObject {
    Q_OBJECT

public:
    Session();

    Document& document() { return document_; }
    const Document& document() const { return document_; }
    const Project& project() const { return document_.project(); }
    JobRunner& jobs() { return jobs_; }

    /// A quick edit. Bad input becomes a message, and the result says whether it went through.
    bool edit(const QString& description, const std::function<void(Project&)>& change, bool mergeable = false);

    /// A long edit, made on a copy in the background. `done` is called if it succeeds.
    void editInBackground(const QString& description, const std::function<Warnings(Project&, const Progress&)>& change,
                          const std::function<void()>& done = {});

    /// Long work on a copy of the project that changes nothing in it.
    void runInBackground(const QString& title,
                         const std::function<JobRunner::Finish(const Project&, const Progress&)>& work);

    /// Writes a file in the background, and says so when it is done. An empty name, as from a cancelled dialog, does
    /// nothing.
    void
    saveInBackground(const QString& file,
                     const std::function<void(const Project&, const std::filesystem::path&, const Progress&)>& write);

    /// Work that takes a moment for a building of usual size: at once for those, and in the background for others.
    void runOnNetwork(const QString& title,
                      const std::function<JobRunner::Finish(const Project&, const Progress&)>& work);

    void warn(const Warnings& warnings);
    void report(const std::exception_ptr& error);

Q_SIGNALS:
    /// For the banner, where it stays until it is closed or new work begins.
    void message(thermarover::gui::Severity severity, const QString& text);
    /// A message no longer holds.
 void messageWithdrawn(const QString& text);
/// For the status bar.
    void status(const QString& text);
    /// Asks that the selection be brought into view.
    void revealRequested();
    /// Asks that the register of findings be brought to the front.
    void registerRequested();
    /// A live reading of a robot or a sensor that is connected.
    void sensorRead(const std::string& sensor, thermarover::Quantity quantity, double value);

private:
    Document document_;
    JobRunner jobs_;
};

} // namespace thermarover::gui
