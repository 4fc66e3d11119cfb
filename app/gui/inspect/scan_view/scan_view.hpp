#pragma once

#include "gui/inspect/scan_view/readouts.hpp"
#include "gui/session/session.hpp"
#include "gui/widgets/viewport/viewport.hpp"

#include "thermarover/cloud_display/detail.hpp"
#include "thermarover/findings/comparison.hpp"

class QStackedWidget;
class QToolBar;

namespace thermarover::gui {

class InspectPage;

/// The centre of Inspect: the chosen scan in the 3D view, with the tools for looking and measuring. The first page
/// draws the scan, and the page in front may then change the scene and take the clicks. While it is hidden it does
/// not follow the project, so that editing a plan stays quick.
class ScanView : public QWidget {
    Q_OBJECT

public:
    explicit ScanView(Session& session);

    Session& session() { return session_; }
    Viewport& viewport() { return *viewport_; }

    /// The one that was selected last; null if the project has none.
    const Scan* scan() const { return session_.project().findScan(scan_.id); }
    /// That one first, and then those that are aligned with it, unless it is to be shown alone.
    std::vector<const Scan*> scans() const;
    void showAlone(bool alone);
    /// The box round those scans, in the map frame and without their farthest strays.
    const Box3& extent() const { return extent_; }
    /// The comparison with the earlier survey, dismissed findings included. Null without one, and until it is computed.
    /// A robot's survey is compared with the register, and has no changes by vertex.
    const std::shared_ptr<const Comparison>& comparison() const { return comparison_; }

    void addPage(InspectPage& page);
    void showPage(InspectPage& page);

    /// In the map frame.
    const Cut& cut() const { return cut_; }
    void setCut(const Cut& cut);
    View currentView() const { return {viewport_->camera(), cut_}; }
    void showView(const View& view);
    void hideCeiling(bool hidden);

    /// What the tools have picked, in the map frame.
    std::vector<Point3> pickedPoints() const;
    void forgetPicks();
    /// The distance or the area that is being measured, once it has enough points.
    std::optional<KeptMeasurement> measurement() const;

    /// A page calls this when what it draws has changed.
    void redraw();
    /// A page calls this when only its layout, annotations or readout have changed.
    void refreshReadout();

Q_SIGNALS:
    /// The scan is another, or the project's scans have changed. The pages have been refreshed.
    void scansChanged();
    void cutChanged();
    void readOut(const thermarover::gui::Readout& readout);

protected:
    void showEvent(QShowEvent* event) override;

private:
    enum class Tool { Pick, Distance, Area, Lasso };

    /// What the comparison depends on. It is computed again when any of this changes.
    struct ComparisonInputs {
        std::string laterModel;
        std::string earlierModel;
        Pose3 T_scan_earlier;
        std::vector<Point3> findingCentres;
        std::array<std::optional<double>, 2> differences; ///< Between inside and outside.

        friend bool operator==(const ComparisonInputs&, const ComparisonInputs&) = default;
    };

    QToolBar* makeToolBar();
    /// The shown scans, in a frame that is the map's but for its origin; and that origin.
    std::pair<PointScene, Point3> scene() const;
    const Scan* scanToShow() const;
    Readout currentReadout() const;
    void followDocument();
    void followComparison();
    void take(const std::optional<Pick>& pick);
    void withdrawPick();
    void deletePoints(const Lasso& lasso);

    Session& session_;
    Viewport* viewport_;
    QStackedWidget* sides_;
    QToolBar* bar_ = nullptr;
    QAction* ceiling_ = nullptr;
    QAction* orthographic_ = nullptr;
    std::vector<InspectPage*> pages_;
    InspectPage* page_ = nullptr;

    Scan scan_; ///< As the pages last saw it.
    bool stale_ = true;
    bool alone_ = false;
    Box3 extent_;
    Cut cut_;
    ComparisonInputs compared_;
    std::shared_ptr<const Comparison> comparison_;
    std::vector<ShownCloud> drawn_;
    Tool tool_ = Tool::Pick;
    std::vector<Pick> picks_;
    bool pageTookPick_ = false;
};

} // namespace thermarover::gui
