#pragma once

#include "gui/plan_view/plan_page.hpp"

namespace thermarover::gui {

class Playback;
class RoundSearch;

/// From dock, tasks and robots to tours.
class RoundPage : public PlanPage {
    Q_OBJECT

public:
    explicit RoundPage(Session& session);

    QWidget* makeDetails() override;
    void addSelectionRows(Form& form) override;
    const Allocation* shownTours() const override;
    void paintOver(Canvas& canvas, const FloorScene& scene) const override;

private:
    void addDockControls();
    void addTaskControls();
    void addCaptureControls();
    void addCaptureRows(Form& form, const std::string& task);
    void addTourRows(Form& form, const std::string& task);
    void addRobotControls();
    void addResultControls();
    void addQuestionControls();
    void addLimitControls();
    void addSearchControls();
    /// A number of the round. It follows the project, and a run of changes to it is one step to undo.
    QDoubleSpinBox* addSetting(const QString& label, const QString& tip, const NumberRange& range,
                               const std::function<double(const Round&)>& get,
                               const std::function<void(Round&, double)>& set);
    bool editRound(const QString& description, const std::function<void(Round&)>& change, bool mergeable = false);
    void changeBlocks(const QString& description, const std::function<void(Round&)>& change);

    RoundSearch* search_;
    Playback* playback_;
};

} // namespace thermarover::gui
