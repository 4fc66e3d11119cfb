#pragma once

#include "gui/session/session.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/map_view.hpp"

#include "thermarover/painting/floor_painting.hpp"

class QAction;
class QMenu;

namespace thermarover::gui {

/// One tab of the Plan workspace: its controls, its tools, what it draws on the plan, and its table below.
class PlanPage : public Form {
    Q_OBJECT

public:
    struct Tool {
        QAction* action; ///< Triggering it takes up the tool. Its "what's this" says how to use the tool.
        std::shared_ptr<MapTool> tool;
    };

    PlanPage(Session& session, QString title, const PlanLayers& layers);

    const QString& title() const { return title_; }
    const std::vector<Tool>& tools() const { return tools_; }

    /// Each page remembers which layers it shows.
    PlanLayers& layers() { return layers_; }

    /// The workspace asks once and takes the widget over.
    virtual QWidget* makeDetails() = 0;

    /// What this page has to say about the selection, above its properties.
    virtual void addSelectionRows(Form& /*form*/) {}

    /// What a right click there offers.
    virtual void fillMenu(QMenu& /*menu*/, const Pointer& /*pointer*/) {}

    /// Tours to draw in place of the project's, or null.
    virtual const Allocation* shownTours() const { return nullptr; }

    /// These draw under and over the lanes.
    virtual void paintUnder(Canvas& /*canvas*/, const FloorScene& /*scene*/) const {}
    virtual void paintOver(Canvas& /*canvas*/, const FloorScene& /*scene*/) const {}

    /// This draws what stays in place as the map moves, such as a legend.
    virtual void paintOnTop(Canvas& /*canvas*/) const {}

Q_SIGNALS:
    /// Asks to go on to the next tab.
    void finished();
    /// What the page draws has changed although the project has not.
    void pictureChanged();
    void shown();
    /// The page steers the view, until it releases it.
    void viewRequested(thermarover::Point2 centre, double scale, double turn);
    void viewReleased();

protected:
    Session& session() const { return session_; }
    Document& document() const { return session_.document(); }
    const Project& project() const { return session_.project(); }

    QAction* addTool(const QString& iconName, const QString& name, const QKeySequence& key, const QString& hint,
                     std::shared_ptr<MapTool> tool);

    void addSelectTool();
    void showEvent(QShowEvent* event) override;

    /// As `follow`, for costly work: only while the page is in front, and not for changes of the selection.
    void followWhileShown(const std::function<void()>& refresh) const;

    /// Calls `refresh` now and whenever the project, the selection or the floor changes, for as long as `owner` lives.
    void follow(QObject* owner, const std::function<void()>& refresh) const;

private:
    Session& session_;
    QString title_;
    PlanLayers layers_;
    std::vector<Tool> tools_;
};

} // namespace thermarover::gui
