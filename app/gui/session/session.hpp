#pragma once

#include "gui/session/document.hpp"
#include "gui/session/job_runner.hpp"

namespace thermarover::gui {

enum class Severity { Note, Warning, Error };

/// A place in the window that one workspace can send the user to in another.
struct Destination {
    enum class Kind { Finding, Job, History, Schedule, Audit, Readings, Retrofit };

    Kind kind = Kind::Finding;
    int number = 0; ///< Of a finding or a job. Zero for their list.
};

/// What all workspaces share: the document, the background work, and the messages to the user.
///
/// Background work is of two kinds. A *job* locks the project while it runs, so its result always fits the state that
/// it started from. A *computation* works on a snapshot while the user goes on editing, so it must check that its
/// result still applies.
class Session : public QObject {
    Q_OBJECT

public:
    /// Changes the project that it is given, and returns what the user should be warned of.
    using LongEdit = std::function<Warnings(Project&, const Progress&)>;
    /// Reads a copy of the project, and returns what is to be done with its result on the interface thread.
    using ProjectReader = std::function<JobRunner::Finish(const Project&, const Progress&)>;
    using FileWriter = std::function<void(const Project&, const std::filesystem::path&, const Progress&)>;
    /// Enters a computation's result into the project as it then is. Throws InputError if it no longer applies.
    using ResultEdit = std::function<Warnings(Project&)>;
    using Computation = std::function<ResultEdit(const Project& snapshot, const Progress&)>;

    Session();

    Document& document() { return document_; }
    const Document& document() const { return document_; }
    const Project& project() const { return document_.project(); }
    JobRunner& jobs() { return jobs_; }
    JobRunner& computations() { return computations_; }
    /// For work that only fills a view. It neither locks the project nor shows in the status bar.
    JobRunner& glances() { return glances_; }
    /// Whether a computation is running, or its result is waiting for a job to end.
    bool isComputing() const { return computations_.isBusy() || !results_.empty(); }

    /// A quick edit. Bad input becomes a message, and the result says whether it went through.
    bool edit(const QString& description, const std::function<void(Project&)>& change, bool mergeable = false);

    /// The same for a dialog, which shows what is thrown itself.
    void editOrThrow(const QString& description, const std::function<void(Project&)>& change);

    /// A long edit, made on a copy as a job. `done` is called if it succeeds.
    void editInBackground(const QString& description, const LongEdit& change, const std::function<void()>& done = {});

    /// Long work that leaves the project open to edits. Its result becomes one step of the history. Opening another
    /// project cancels it.
    void computeInBackground(const QString& description, const Computation& compute);

    /// A job that changes nothing in the project.
    void runInBackground(const QString& title, const ProjectReader& work);

    /// Writes a file as a job, and says so when it is done. An empty name, as from a cancelled dialog, does nothing.
    void saveInBackground(const QString& file, const FileWriter& write);

    /// Work whose time grows with the network. It is done at once for a building of usual size, and otherwise as a job.
    void runOnNetwork(const QString& title, const ProjectReader& work);

    /// Reads an asset now, for a view that cannot stop half way. Damage that this brings to light becomes a message.
    template <typename Data>
    bool isReadable(const Asset<Data>& asset) {
        return asset && load(*asset.data.cell());
    }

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
    void destinationRequested(const thermarover::gui::Destination& destination);
    /// A live reading of a robot or a sensor that is connected.
    void sensorRead(const std::string& sensor, thermarover::Quantity quantity, double value);

private:
    struct Result {
        QString description;
        ResultEdit enter;
    };

    bool load(LazyCell& cell);
    void forgetIdleAssets();
    void enterResults();
    void abandonComputations();

    Document document_;
    std::deque<Result> results_; ///< Of computations that ended while a job had the project locked.
    int projectsOpened_ = 0;     ///< Tells a computation whether its project is still the open one.
    QTimer forgetting_;
    JobRunner jobs_;
    JobRunner computations_;
    JobRunner glances_;
};

} // namespace thermarover::gui
