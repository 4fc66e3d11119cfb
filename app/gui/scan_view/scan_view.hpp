#pragma once

#include "gui/session/session.hpp"
#include "gui/viewport/viewport.hpp"

#include "thermarover/viewing/detail.hpp"

class QToolBar;

namespace thermarover::gui {

class InspectPage;

/// The centre of Inspect: the chosen scan in the 3D view, with the tools for looking and measuring.
/// The first page draws the scan, and the page in front may then change the picture and take the clicks.
class ScanView : public QWidget {
    Q_OBJECT

public:
    explicit ScanView(Session& session);

    Session& session() { return session_; }
    Viewport& viewport() { return *viewport_; }

    /// The one that was selected last; null if the project has none.
    const Scan* scan() const { return session_.project().findScan(scan_); }
    /// That one first, and then those that are aligned with it, unless it is to be shown alone.
    std::vector<const Scan*> scans() const;
    void showAlone(bool alone);
    /// The box round those scans, in the map frame and without their farthest strays.
    const Box3& extent() const { return extent_; }

    void addPage(InspectPage& page) { pages_.push_back(&page); }
    void showPage(InspectPage& page);

    /// In the map frame. Its sides are infinitely far where it cuts nothing.
    const Box3& clip() const { return clip_; }
    void setClip(const Box3& clip);
    static Box3 noClip();

    /// For pages to call when they would draw otherwise.
    void redraw();

Q_SIGNALS:
    /// The scan is another, or the project's scans have changed. The pages have been refreshed.
    void scansChanged();
    void clipChanged();
    /// What was picked or measured; empty for nothing.
    void readOut(const QString& text);

private:
    enum class Tool { Pick, Distance, Area };

    QToolBar* makeToolBar();
    /// The shown scans, in a frame that is the map's but for its origin; and that origin.
    std::pair<PointScene, Point3> scene() const;
    void followDocument();
    void hideCeiling(bool hidden);
    void take(const std::optional<Pick>& pick);
    void showPicks();

    Session& session_;
    Viewport* viewport_;
    QAction* ceiling_ = nullptr;
    std::vector<InspectPage*> pages_;
    InspectPage* page_ = nullptr;
    std::string scan_;
    std::vector<Scan> known_; ///< The project's scans as the pages last saw them.
    std::vector<std::shared_ptr<const PointCloud>> drawn_;
    bool alone_ = false;
    Box3 extent_;
    Box3 clip_ = noClip();
    Tool tool_ = Tool::Pick;
    std::vector<Pick> picks_;
};

} // namespace thermarover::gui
