#pragma once

#include "gui/inspect/scan_view/inspect_page.hpp"
#include "gui/widgets/common/image_view.hpp"

namespace thermarover::gui {

class ContentOrHint;
class MarkingRows;
class PinningRows;
class PosingRows;
class RadiometryRows;
class ScaleRows;
class ThumbnailList;

/// The project's thermograms and photographs: measuring on them, and placing them on a plan or in a scan.
class ImagePage : public InspectPage {
    Q_OBJECT

public:
    explicit ImagePage(ScanView& view);

    QString title() const override { return tr("Images"); }
    QWidget* makeDetails() override;
    QWidget* makeSide() override;
    Layout centreLayout() const override;
    void refresh(const Scan& /*scan*/, bool /*another*/) override {}
    std::vector<Annotation> annotations() const override;
    Readout readout() const override;
    bool takePick(const Pick& pick) override;
    void forgetPicks(bool all) override;

private:
    const Shot* shot() const { return session().project().findShot(known_.image.id); }
    void addMeasuring();
    void addLooks();
    void connectImage();
    bool measures() const;
    std::optional<MoistureMap> moistureMap() const;
    void chooseThermograms();
    void choosePhotographs();
    void addSaving();
    void editShot(const QString& description, const std::function<void(Shot&)>& change);
    Shot shotToShow() const;
    void showAlbums();
    void takeOutAlbum(const std::string& scan);
    void showTemperatures();
    void followDocument();
    void showRowsAndImage();
    void showPhoto(ImageView::Content& content);
    void addMeasurements(ImageView::Content& content) const;
    void showImage();

    Shot known_; ///< A copy of the image that is shown.
    Grid<float> temperatures_;
    Grid<float> shown_; ///< The temperatures, or a map that follows from them.
    SurveyConditions conditions_;
    ValueRange automatic_; ///< The scale that was last shown without the user.
    QImage photo_;         ///< The camera's, once it has been asked for.
    ImageView* photoView_;
    ImageView* image_;
    ContentOrHint* side_ = nullptr;
    ThumbnailList* list_;
    ScaleRows* scale_ = nullptr;
    RadiometryRows* radiometry_ = nullptr;
    PosingRows* posing_ = nullptr;
    PinningRows* pinning_ = nullptr;
    MarkingRows* marking_ = nullptr;
    QWidget* looks_ = nullptr;
    QComboBox* quantity_ = nullptr;
    QComboBox* photoMode_ = nullptr;
    QCheckBox* extremes_ = nullptr;
    QCheckBox* overlay_ = nullptr;
    QLineEdit* note_ = nullptr;
    QComboBox* albums_ = nullptr;
    QComboBox* tool_ = nullptr;
    QPushButton* clear_ = nullptr;
    QPushButton* save_ = nullptr;
    QPushButton* remove_ = nullptr;
};

} // namespace thermarover::gui
