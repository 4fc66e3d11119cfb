#include "benchmark_table/table.hpp"
#include "gui/viewport/viewport.hpp"

#include <QApplication>

int main(int count, char** arguments) {
    thermarover::gui::Viewport::prepareOpenGl();
    const QApplication application(count, arguments);
    return thermarover::test::runBenchmarks(count, arguments);
}
