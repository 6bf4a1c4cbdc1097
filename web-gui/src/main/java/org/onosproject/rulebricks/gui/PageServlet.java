package org.onosproject.rulebricks.gui;

import java.io.IOException;
import java.util.Optional;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Serves the page. The login is checked before, as web.xml asks. */
public final class PageServlet extends HttpServlet {
    private static final long serialVersionUID = 1;

    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (request.getPathInfo() == null) {
            // The page's relative addresses need the slash.
            response.sendRedirect(request.getContextPath() + "/");
            return;
        }
        Optional<PageFile> file = PageFile.at(request.getPathInfo());
        if (file.isEmpty()) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        file.get().headers().forEach(response::setHeader);
        if (file.get().headers().get("ETag").equals(request.getHeader("If-None-Match"))) {
            response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
        } else {
            response.getOutputStream().write(file.get().content());
        }
    }
}
