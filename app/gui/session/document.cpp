#include "gui/session/document.hpp"

#include "thermarover/building_jobs/network_editing.hpp"

namespace thermarover::gui {
namespace {

Document::Changes differences(const Project& a, const Project& b) {
    Document::Changes changes;
    changes.setFlag(Document::Floors, a.floors != b.floors);
    changes.setFlag(Document::Network, a.network != b.network);
    changes.setFlag(Document::Round, a.round != b.round);
    changes.setFlag(Document::Tours, a.allocation != b.allocation);
    changes.setFlag(Document::Scans,
                    std::tie(a.scans, a.shots, a.calibrations, a.thermalDisplay, a.findingRegister, a.report) !=
                        std::tie(b.scans, b.shots, b.calibrations, b.thermalDisplay, b.findingRegister, b.report));
    changes.setFlag(Document::Jobs, a.workOrders != b.workOrders);
    changes.setFlag(Document::Settings, a != b);
    return changes;
}

/// Each step holds the findings and the coverage of every survey, so a project of many years gets fewer steps.
int undoStepsFor(const Project& project) {
    constexpr std::size_t mostSteps = 200;
    constexpr std::size_t fewestSteps = 20;
    constexpr std::size_t mostSurveysInHistory = 20'000;
    return static_cast<int>(std::clamp(mostSurveysInHistory / (1 + project.scans.size()), fewestSteps, mostSteps));
}

} // namespace

/// The one undo command: it holds the state that the document does not have, and swaps the two.
class Document::Step : public QUndoCommand {
public:
    Step(Document& document, const QString& description, Project other, bool mergeable)
        : QUndoCommand(description), document_(document), other_(std::move(other)), mergeable_(mergeable) {}

    void undo() override { redo(); }

    void redo() override {
        const Changes changes = differences(document_.project_, other_);
        document_.become(std::exchange(other_, document_.project_), changes);
    }

    /// Qt tries to merge commands of the same id, unless that is -1.
    int id() const override { return mergeable_ ? 1 : -1; }
    bool mergeWith(const QUndoCommand* later) override { return later->text() == text(); }

private:
    Document& document_;
    Project other_;
    bool mergeable_;
};

Document::Document() {
    history_.setUndoLimit(undoStepsFor(project_));
    connect(&history_, &QUndoStack::cleanChanged, this, &Document::saveStateChanged);
}

void Document::replace(Project project, const std::filesystem::path& folder, ProjectLock lock) {
    if (lock) {
        folder_ = folder;
    } else {
        folder_.clear();
    }
    lock_ = std::move(lock);
    history_.clear();
    history_.setUndoLimit(undoStepsFor(project));
    select({});
    currentFloor_.clear();
    become(std::move(project), Everything);
    Q_EMIT replaced();
    Q_EMIT saveStateChanged();
}

void Document::markSaved(std::filesystem::path folder, ProjectLock lock) {
    lock_ = std::move(lock);
    folder_ = std::move(folder);
    history_.setClean();
    Q_EMIT saveStateChanged();
}

void Document::edit(const QString& description, const std::function<void(Project&)>& change, bool mergeable) {
    Project next = project_;
    change(next);
    commit(description, std::move(next), mergeable);
}

void Document::commit(const QString& description, Project next, bool mergeable) {
    settleEdit(project_, next);
    if (next != project_) {
        history_.push(new Step(*this, description, std::move(next), mergeable));
    }
}

void Document::select(Selection selection) {
    if (selection != selection_) {
        selection_ = std::move(selection);
        Q_EMIT selectionChanged();
    }
}

void Document::showFloor(const std::string& id) {
    if (id != currentFloor_ && project_.findFloor(id) != nullptr) {
        currentFloor_ = id;
        Q_EMIT currentFloorChanged();
    }
}

void Document::become(Project next, Changes changes) {
    // Listeners must find selection and floor valid, whichever signal reaches them first.
    project_ = std::move(next);
    const Selection selected = selection_;
    selection_ = selected.within(project_);
    const std::string shown = currentFloor_;
    if (currentFloor() == nullptr) {
        currentFloor_.clear();
        if (!project_.floors.empty()) {
            currentFloor_ = project_.floors.front().id;
        }
    }
    Q_EMIT changed(changes);
    if (shown != currentFloor_) {
        Q_EMIT currentFloorChanged();
    }
    if (selected != selection_) {
        Q_EMIT selectionChanged();
    }
}

} // namespace thermarover::gui
