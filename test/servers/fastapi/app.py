"""Each route answers with what FastAPI made of the request."""

from fastapi import Cookie, FastAPI, File, Form, Header, Query, UploadFile
from pydantic import BaseModel, Field

app = FastAPI(title="Echo")


class Item(BaseModel):
    name: str
    price: float = Field(gt=0)


@app.put("/items/{item_id}", tags=["items"], response_model=Item)
def replace_item(item_id: int, item: Item):
    return Item(name=f"{item_id}: {item.name}", price=item.price)


@app.get("/items", tags=["items"])
def find_items(
    tag: list[str] = Query([]), x_trace: str = Header(""), theme: str = Cookie("")
):
    return {"tag": tag, "trace": x_trace, "theme": theme}


@app.post("/login", tags=["users"])
def log_in(username: str = Form(), scopes: list[str] = Form()):
    return {"username": username, "scopes": scopes}


@app.post("/files", tags=["files"])
async def upload(files: list[UploadFile] = File(), note: str = Form()):
    seen = [[f.filename, f.content_type, list(await f.read())] for f in files]
    return {"files": seen, "note": note}
