#pragma once

#include "gui/inspect/scan_view/scan_view.hpp"
#include "gui/widgets/common/form.hpp"

namespace thermarover::gui {

/// One tab of Inspect's properties. `refresh`, `draw` and `annotations` are called only while there is a scan.
class InspectPage : public Form {
public:
    /// What the centre shows.
    enum class Layout { Scan, Side, Both };

    explicit InspectPage(ScanView& view) : view_(view) {}

    virtual QString title() const = 0;
    /// These make the widgets for the strip below the view and for the pane beside it. Each is called once.
    virtual QWidget* makeDetails() = 0;
    virtual QWidget* makeSide() { return nullptr; }
    virtual Layout centreLayout() const { return Layout::Scan; }

    /// Shows the state of the project. `another` is set if the scan, its points or its pose are not those of the last
    /// call.
    virtual void refresh(const Scan& scan, bool another) = 0;
    virtual void draw(SceneContent& /*content*/) {}
    virtual std::vector<Annotation> annotations() const { return {}; }
    /// What the readout shows while nothing is picked.
    virtual Readout readout() const { return {}; }
    /// Returns whether the page has consumed the click.
    virtual bool takePick(const Pick& /*pick*/) { return false; }
    /// Backspace and Escape: forget the last pick, or all.
    virtual void forgetPicks(bool /*all*/) {}

protected:
    ScanView& view() const { return view_; }
    Session& session() const { return view_.session(); }
    const Scan& scan() const { return *view_.scan(); }
    const ThermalDisplay& display() const { return session().project().thermalDisplay; }

private:
    ScanView& view_;
};

} // namespace thermarover::gui
